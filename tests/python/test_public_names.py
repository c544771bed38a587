"""What programs rely on. Names may join the list in public_names.txt, but not leave it."""

import dataclasses
import inspect
import re
from pathlib import Path

import parcelate
from parcelate import _solve
from program import run
from samples import street


def call_of(name, function):
    signature = inspect.signature(function)
    bare = [each.replace(annotation=each.empty) for each in signature.parameters.values()]
    text = str(signature.replace(parameters=bare, return_annotation=signature.empty))
    return name + re.sub(r"Rates\(.*?\)", "Rates()", text)


def lines_of_class(name, kind):
    if issubclass(kind, BaseException):
        yield f"{name} is a {kind.__base__.__name__}"
        return
    yield call_of(name, kind)
    fields = (
        {field.name for field in dataclasses.fields(kind)}
        if dataclasses.is_dataclass(kind)
        else set()
    )
    for member, value in vars(kind).items():
        if not member.startswith("_") and member not in fields:
            yield call_of(f"{name}.{member}", value) if callable(value) else f"{name}.{member}"


def public_names():
    for prefix, module in (("", parcelate), ("routers.", parcelate.routers)):
        for name in module.__all__:
            value = getattr(module, name)
            if inspect.isfunction(value):
                yield call_of(prefix + name, value)
            elif inspect.isclass(value):
                yield from lines_of_class(prefix + name, value)
            else:
                yield prefix + name


def test_names_and_signatures():
    expected = Path(__file__).with_name("public_names.txt").read_text().splitlines()
    assert list(public_names()) == expected


def test_each_keyword_of_a_problem_is_an_attribute():
    keywords = inspect.signature(parcelate.Problem).parameters
    assert [name for name in keywords if not hasattr(parcelate.Problem, name)] == []


def test_the_columns_of_frames_and_the_keys_of_comparisons():
    plan = parcelate.Plan(street(), [[1, 2], [3]])
    found = {
        "frame": plan.to_frame(),
        "summary": plan.summary(),
        "scenarios": parcelate.compare_scenarios({"today": street()}, iterations=1, threads=1),
        "comparison": parcelate.compare(street(), plan, plan).change,
    }
    assert {name: " ".join(keys) for name, keys in found.items()} == {
        "frame": "route vehicle type stop id x y arrival wait setup service departure travel_time "
        "distance load reason",
        "summary": "route vehicle stops trips cost distance departure finish working_time "
        "travel_time service wait breaks reloading overtime lateness late_stops violations "
        "peak_load",
        "scenarios": "cost unserved routes distance working_time lateness shortest_day longest_day "
        "cost_min cost_max cost_change p_value verdict best_plan",
        "comparison": "cost distance working_time travel_time overtime lateness late_stops stops "
        "violations routes unserved",
    }


def test_each_flag_of_solve_is_a_keyword_of_the_same_name():
    flags = re.findall(r"^  (?:-\w,)?--([a-z-]+)", run("solve", "--help").stdout, re.MULTILINE)
    irregular = {"no-improve": "improve", "column": "columns"}
    names = {irregular.get(flag, flag.replace("-", "_")) for flag in flags}
    keywords = {
        *parcelate.solve.__kwdefaults__,
        *parcelate.read.__kwdefaults__,
        *_solve.MethodParameters.__annotations__,
    }
    assert names - keywords == {"help", "quiet", "output", "trace", "arrival_band"}
    assert keywords - names == {"router", "executor", "on_progress"}


def test_the_package_has_the_version_of_the_program():
    assert run("--version").stdout == f"parcelate {parcelate.__version__}\n"
