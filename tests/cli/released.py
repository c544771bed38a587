"""The files that each release stored. tests/released/README.md says what they are."""

from pathlib import Path

from program import ROOT

RELEASED = ROOT / "tests" / "released"
RELEASES = sorted(
    RELEASED.glob("[0-9]*"), key=lambda folder: [int(part) for part in folder.name.split(".")]
)
# The wording of messages may change.
WORDING = ("message", "notices", "warnings")


def stored(pattern):
    return [path for release in RELEASES for path in sorted(release.glob(pattern))]


def name_of(path):
    return str(path.relative_to(RELEASED))


def problems_in(folder):
    """What a release made of a problem has that problem's name, and a further ending."""
    files = sorted(folder.glob("*.*"))
    return [path for path in files if len(path.suffixes) == 1 and path.suffix != ".pickle"]


def problem_of(path):
    return path.with_name(".".join(path.name.split(".")[:2]))


def beside(problem, ending):
    return problem.with_name(problem.name + ending)


def fleet_of(problem):
    fleet = problem.with_suffix(".fleet.csv")
    return fleet if fleet.exists() else None


def arguments_for(problem):
    return (problem, "--fleet", fleet) if (fleet := fleet_of(problem)) else (problem,)


def assert_holds(new, old, where=Path()):
    """A later release may add keys, but must have each old value."""
    if isinstance(old, dict):
        for key, value in old.items():
            assert key in new, where / key
            if key not in WORDING:
                assert_holds(new[key], value, where / key)
    elif isinstance(old, list):
        assert len(new) == len(old), where
        for index, pair in enumerate(zip(new, old, strict=True)):
            assert_holds(*pair, where / str(index))
    else:
        assert new == old, where
