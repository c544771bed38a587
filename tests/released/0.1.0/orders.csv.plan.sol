Route #1: 2 1
Unserved: 3
Cost 42232
