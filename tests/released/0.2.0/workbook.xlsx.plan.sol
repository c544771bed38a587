Route #1: 2 0 4 3
Route #2: 8 6 5 9 10 11
Unserved: 12 13
Cost 266.4945
