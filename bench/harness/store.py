"""The results file: one JSON record per line, only ever appended to."""

import json
import sys
from dataclasses import asdict
from pathlib import Path

from harness.runs import Record


def load(path: Path) -> list[Record]:
    records = []
    lines = path.read_text().splitlines() if path.exists() else []
    for number, line in enumerate(lines, 1):
        try:
            records.append(Record(**json.loads(line)))
        except (ValueError, TypeError):
            print(f"{path}:{number}: ignoring a damaged record", file=sys.stderr)
    return records


def append(path: Path, record: Record) -> None:
    # A process that was killed while writing leaves a line without its end.
    cut_short = path.exists() and path.read_bytes()[-1:] not in (b"", b"\n")
    with path.open("a") as file:
        file.write(("\n" if cut_short else "") + json.dumps(asdict(record)) + "\n")


def latest(records: list[Record], builds: set[str] | None = None) -> dict[str, Record]:
    """The newest record of each run, among those made by one of `builds` if that is given."""
    return {record.run: record for record in records if builds is None or record.build in builds}
