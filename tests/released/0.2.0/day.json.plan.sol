Route #1: 2 1 4 3
Route #2: 7 0 9 5 6 10 11
Cost 10319
