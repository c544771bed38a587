Route #1: 2 0 1
Cost 12.8
