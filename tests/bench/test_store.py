from harness import store
from harness.runs import Record


def test_records_survive_a_line_that_was_cut_short(tmp_path, capsys):
    path = tmp_path / "results.jsonl"
    first, second = Record("a", "build", cost=1.5), Record("b", "build", failure="late")
    store.append(path, first)
    path.write_text(path.read_text() + '{"run": "b", "bui')
    store.append(path, second)
    assert store.load(path) == [first, second]
    assert "results.jsonl:2" in capsys.readouterr().err


def test_only_records_of_the_given_builds_are_resumed():
    records = [Record("a", "old", cost=1), Record("a", "new", cost=2), Record("b", "old", cost=3)]
    assert store.latest(records, {"new"}) == {"a": records[1]}
    assert store.latest(records) == {"a": records[1], "b": records[2]}
