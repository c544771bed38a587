"""What each release stored opens whole in the package."""

import pickle

import pytest

import parcelate
from json_files import load
from released import assert_holds, beside, name_of, problem_of, stored
from released_values import read, values_of

PLANS = stored("*.*.pickle")


@pytest.mark.filterwarnings("ignore::parcelate.Notice")
@pytest.mark.parametrize("path", PLANS, ids=name_of)
def test_a_pickled_plan_is_the_plan_of_its_file(path, tmp_path):
    plan = pickle.loads(path.read_bytes())
    problem = read(problem_of(path))
    file = beside(problem_of(path), ".plan.json")
    assert plan.routes == parcelate.read_plan(problem, file).routes
    for member in ("stops", "fleet", "shipments", "relations", "traffic", "wishes", "now"):
        assert getattr(plan.problem, member) == getattr(problem, member)
    plan.write(tmp_path / "plan.json")
    assert_holds(load(tmp_path / "plan.json"), load(file))


@pytest.mark.parametrize("values", stored("*.values.json"), ids=name_of)
def test_a_pickle_keeps_every_value(values):
    path = values.with_name(values.name.replace(".values.json", ".pickle"))
    assert_holds(values_of(pickle.loads(path.read_bytes())), load(values))


@pytest.mark.filterwarnings("ignore::parcelate.Notice")
@pytest.mark.parametrize("values", stored("*.*.values.json"), ids=name_of)
def test_a_problems_file_gives_every_value(values):
    assert_holds(values_of(read(problem_of(values))), load(values)["problem"])


@pytest.mark.parametrize("path", stored("records.pickle"), ids=name_of)
def test_pickled_records_make_a_problem(path):
    records = pickle.loads(path.read_bytes())
    problem = parcelate.Problem(**records)
    assert problem.fleet == tuple(records["fleet"])
    assert problem.shipments == tuple(records["shipments"])
