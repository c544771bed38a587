"""Runs Parcelate and PyVRP on the same instances, checks the plans and prints tables."""
