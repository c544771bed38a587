"""Drivers that make other solvers take the flags and write the files of `parcelate solve`.

Each runs in its solver's own virtual environment, so it imports nothing else from the harness.
"""
