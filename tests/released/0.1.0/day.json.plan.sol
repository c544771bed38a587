Route #1: 1 2 4 5
Unserved: 3
Cost 3974.6
