"""Experiments 7 to 11, on phase 3, with ten clusters.

With an iteration limit, the arms of an experiment start phase 3 from the very same routes.
"""

from dataclasses import dataclass, replace

from harness import tables
from harness.figures import Results
from harness.instances import Library
from harness.runs import Instance
from harness.study.evidence import Arm, Claim, Estimate, cheaper, difference, fixed, hardly_cheaper
from harness.study.experiment import Comparison, Experiment, classes_and_all, one_pass
from harness.study.scales import Scale, gehring_homberger

CLUSTERS = 10
ROUTING_SHARE = 0.8


@dataclass(frozen=True)
class Design:
    instances: list[Instance]
    routing: tuple[str, float]

    def arm(self, name: str, *flags: object) -> Arm:
        flag, budget = self.routing
        if flag == "--time-limit":
            # Without phase 3, routing would get all of the time.
            seconds = budget * (ROUTING_SHARE if "--no-improve" in flags else 1)
            setting = one_pass("--clusters", CLUSTERS, *flags, seconds=seconds)
        else:
            setting = one_pass(flag, budget, "--clusters", CLUSTERS, *flags)
        return fixed(name, replace(setting, times_phases=True))

    def compare(self, baseline: Arm, *arms: Arm) -> Comparison:
        return Comparison(baseline, list(arms), classes_and_all(self.instances))

    def against(self, results: Results, arm: Arm, baseline: Arm, field: str = "cost") -> Estimate:
        return difference(results, [(arm, baseline)], self.instances, field)

    def times(self, results: Results, arms: list[Arm]) -> list[str]:
        rows = ([arm.name, arm.sample(results, self.instances).mean("improving")] for arm in arms)
        return [tables.table(["Setting", "Mean time of phase 3"], rows)]


def experiments(library: Library, scale: Scale) -> list[Experiment]:
    design = Design(gehring_homberger(library, scale.improving), scale.routing)
    return [each(design) for each in (near_clusters, near_stops, descent, neighbours, membership)]


def near_clusters(design: Design) -> Experiment:
    arms = {each: design.arm(f"φ = {each}", "--near-clusters", each) for each in (1, 3, 5, 7, 9)}
    return Experiment(
        "7",
        "Clusters that each is paired with",
        [design.compare(*arms.values())],
        "gains level off at φ = 5",
        lambda results: [
            cheaper("φ = 5 against 1", design.against(results, arms[5], arms[1])),
            hardly_cheaper("9 against 5", design.against(results, arms[9], arms[5])),
        ],
        lambda results: design.times(results, list(arms.values())),
    )


def near_stops(design: Design) -> Experiment:
    arms = {each: design.arm(f"ϕ = {each}", "--near-stops", each) for each in (5, 10, 30, 1000)}
    return Experiment(
        "8",
        "Stops that each is tried against",
        [design.compare(arms[10], arms[5], arms[30], arms[1000])],
        "ϕ = 10 is enough",
        lambda results: [
            hardly_cheaper("ϕ = 1000 against 10", design.against(results, arms[1000], arms[10]))
        ],
        lambda results: design.times(results, list(arms.values())),
    )


def descent(design: Design) -> Experiment:
    none = design.arm("no phase 3", "--no-improve")
    first, steepest = (
        design.arm("first descent", "--descent", "first"),
        design.arm("steepest descent"),
    )
    return Experiment(
        "9",
        "Descent",
        [design.compare(none, first, steepest), design.compare(first, steepest)],
        "steepest descent gains more than first descent",
        lambda results: [
            cheaper("steepest against first", design.against(results, steepest, first))
        ],
        lambda results: design.times(results, [first, steepest]),
    )


def neighbours(design: Design) -> Experiment:
    std, travel = design.arm("STD"), design.arm("travel", "--neighbour-metric", "travel")
    return Experiment(
        "10",
        "Distance for neighbours",
        [design.compare(travel, std)],
        "STD neighbours are better than Euclidean ones",
        lambda results: [cheaper("STD against travel", design.against(results, std, travel))],
    )


def membership(design: Design) -> Experiment:
    arms = [
        design.arm(
            f"\N{GREEK SMALL LETTER RHO} = {each}", "--method", "fuzzy", "--membership-limit", each
        )
        for each in (0.3, 0.5, 0.7, 1)
    ]
    least, most = arms[0], arms[-1]
    return Experiment(
        "11",
        "Membership limit",
        [design.compare(*arms)],
        "a larger \N{GREEK SMALL LETTER RHO} gains more, and takes longer",
        lambda results: [
            cheaper(f"{most.name} against 0.3", design.against(results, most, least)),
            Claim("time of phase 3", design.against(results, most, least, "improving"), above=0),
        ],
        lambda results: design.times(results, arms),
    )
