"""The experiments of Kerscher and Minner's study, and the questions that it leaves open."""
