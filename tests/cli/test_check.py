from program import BAKERY, ROOT, assert_refused, run, solve

STREETS = ROOT / "examples" / "one-way-streets.vrp"


def test_each_violation_is_named() -> None:
    plan = "Route #1: 1 2 3 4 5 6 7 8 9 10\nRoute #2: 11 1 13\nCost 1\n"
    result = run("check", STREETS, "-", input=plan)
    assert (result.returncode, result.stderr) == (4, "")
    count, capacity, repeated, unknown, unserved, cost = result.stdout.splitlines()[-6:]
    assert count == "Violations: 5"
    assert capacity.startswith("  route 1: the load of")
    assert repeated == "  route 2: stop 1 is already served by route 1"
    assert unknown == "  route 2: stop 13 does not exist; the problem has 12 stops"
    assert unserved == "  stop 12 is not served"
    assert cost.startswith("  the plan states a cost of 1, but")


def test_the_rounding_rule_must_be_the_plans() -> None:
    solve(BAKERY, "--round", "exact", "-o", "plan.sol")
    assert run("check", BAKERY, "plan.sol", "--round", "exact").returncode == 0
    assert run("check", BAKERY, "plan.sol").returncode == 4


def test_an_unreadable_plan_is_bad_input() -> None:
    assert_refused(run("check", BAKERY, "-", input="Route #1: x"), "stdin, line 1: expected a stop")
    assert_refused(run("check", BAKERY, "absent.sol"), "absent.sol: cannot read")
    assert_refused(run("check", "-", "-", input=""), "only one of INPUT and PLAN")
