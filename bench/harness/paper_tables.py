"""The costs that the paper printed."""

import csv

from harness.instances import Library

MISSING = "The paper's own figures are left out: `paper/{}.csv` does not lie beside the data."


def published(library: Library, table: str, by: str) -> dict[tuple[str, float], dict[str, float]]:
    """Each row's costs, by its instance and its value under `by`. Empty without the file."""
    path = library.beside_data(f"paper/{table}.csv")
    rows = csv.DictReader(path.read_text().splitlines() if path.exists() else [])
    costs = {}
    for row in rows:
        key = row.pop("instance"), float(row.pop(by))
        costs[key] = {column: float(cost) for column, cost in row.items()}
    return costs
