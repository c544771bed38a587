"""The files of the reading suite, its runs and its report."""

import subprocess

import pytest
from real_program import PROGRAM, runner_of

from harness.figures import Results
from harness.instances import Library, ensure_file
from harness.runs import Record, Run
from harness.suites.reading import FORMATS, READ, reading


@pytest.fixture
def library(tmp_path):
    return Library(tmp_path, tmp_path)


@pytest.mark.parametrize("format", FORMATS, ids=lambda format: format.name)
def test_each_file_holds_its_stops_and_is_measured(library, format):
    instance = format.instance(library, 100)
    ensure_file(instance)
    clusters = subprocess.check_output([PROGRAM, "cluster", instance.path, "--quiet", "-o", "-"])
    assert len(clusters.splitlines()) == 1 + 100
    record = runner_of()(Run(READ, instance, seed=1))
    assert record.failure is None
    assert record.wall > 0 and record.megabytes > 0


def test_a_fault_in_the_last_row_fails_the_run(library):
    instance = next(each for each in FORMATS if each.name == "solomon").instance(library, 100)
    ensure_file(instance)
    instance.path.write_text(instance.path.read_text() + "101 east\n")
    failure = runner_of()(Run(READ, instance, seed=1)).failure
    assert failure.startswith("status 2") and instance.path.name in failure


def test_the_report_gives_each_formats_growth_and_judges_the_worst(library):
    suite = reading(library)
    runs = suite.runs([1])
    records = {run.label: Record(run.label, "", wall=0.1, megabytes=20) for run in runs}
    large = runs[1]
    records[large.label] = Record(large.label, "", wall=1.5, megabytes=160)
    large.instance.path.write_bytes(bytes(300_000))
    lines = "\n".join(suite.report(Results(records, [1]))).splitlines()
    assert (
        "| vrplib | 20,000 → 200,000 | n/a → 0.3 MB | 0.100 s → 1.500 s | 15.0 times "
        "| 20 MB → 160 MB | 8.0 times |"
    ) in lines
    assert "| growth of wall time, worst format | ≤ 13.0 times | 15.0 times | no |" in lines
    assert "| growth of peak memory, worst format | ≤ 11.0 times | 8.0 times | yes |" in lines
