Route #1: 2 0 4 3
Route #2: 8 5 6 9 10
Cost 266.8587
