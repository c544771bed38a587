Route #1: 1 3
Cost 40
