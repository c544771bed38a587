"""What the paper leaves open, in one pass and in the default loop. Runs are against the clock."""

import math
import re
import statistics
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from harness.instances import Library, ensure_file
from harness.runs import PARCELATE, Instance, Setting
from harness.study.evidence import Arm
from harness.study.experiment import METHODS, Comparison, Experiment, Groups
from harness.study.scales import Scale, sets_for_questions

ONE_PASS = "--preset paper"
# Each set's factor on the time limit.
TIME = {"gh1000": 1, "ortec": 2 / 3, "large": 3}
# Limits, as multiples of the scale's short one.
MEDIUM = 5 / 3
LONG = 5
# Small enough to cut `ortec` too.
CLUSTER_SIZE = 250


@dataclass(frozen=True)
class Design:
    sets: Groups
    seconds: float

    def arm(self, name: str, flags: str | Callable[[Instance], str]) -> Arm:
        def setting(instance: Instance) -> Setting:
            factor = next(TIME[name] for name, group in self.sets.items() if instance in group)
            words = flags if isinstance(flags, str) else flags(instance)
            return Setting(PARCELATE, round(factor * self.seconds, 2), flags=tuple(words.split()))

        return Arm(name, setting)

    def compare(self, condition: str, baseline: Arm, *arms: Arm) -> Comparison:
        condition = f"{condition}, {self.seconds:.2g} s for 1,000 stops"
        return Comparison(baseline, list(arms), self.sets, condition)


def experiments(library: Library, scale: Scale) -> list[Experiment]:
    sets = sets_for_questions(library, scale)
    short, medium, long = (Design(sets, factor * scale.short) for factor in (1, MEDIUM, LONG))
    return [
        Experiment("A", "STD for clusters", [_clusters_once(medium)]),
        Experiment("B", "STD for neighbours", [_neighbours_once(medium)]),
        Experiment(
            "C",
            "Method and cluster size",
            [each(design) for each in (_shapes_once, _shapes_in_loop) for design in (short, long)],
        ),
        Experiment("D", "The winners of one pass, in the loop", [_first_pass_of_loop(short)]),
    ]


@cache
def scaled_angle_weight(instance: Instance) -> float:
    """The λ at which a radian counts as half the median distance from the depot."""
    ensure_file(instance)
    section = re.split(r"[A-Z_]{3,}", instance.path.read_text().partition("NODE_COORD_SECTION")[2])
    rows = [row.split()[1:] for row in section[0].strip().splitlines()]
    depot, *stops = ([float(word) for word in row] for row in rows)
    return (statistics.median_high(math.dist(depot, stop) for stop in stops) / 2) ** 2


def _clusters_once(design: Design) -> Comparison:
    flags = f"{ONE_PASS} --cluster-size {CLUSTER_SIZE}"

    def scaled(factor: int) -> Arm:
        return design.arm(
            f"STD, scaled angle weight {factor}",
            lambda each: f"{flags} --angle-weight {factor * scaled_angle_weight(each):.0f}",
        )

    travel, std = design.arm("travel", f"{flags} --metric travel"), design.arm("STD", flags)
    return design.compare("one pass", travel, std, scaled(1), scaled(4))


def _neighbours_once(design: Design) -> Comparison:
    flags = f"{ONE_PASS} --cluster-size {CLUSTER_SIZE} --metric travel"
    travel = design.arm("travel", f"{flags} --neighbour-metric travel")
    return design.compare("one pass", travel, design.arm("STD", flags))


def _shapes_once(design: Design) -> Comparison:
    def arm(method: str, size: int) -> Arm:
        flags = f"{ONE_PASS} --method {method} --cluster-size {size}"
        return design.arm(f"{METHODS[method]}, {size:,} stops", flags)

    sizes = (arm("kmedoids", size) for size in (125, 500, 1000))
    methods = (arm(method, CLUSTER_SIZE) for method in ("fuzzy", "agglomerative"))
    return design.compare("one pass", arm("kmedoids", CLUSTER_SIZE), *sizes, *methods)


def _shapes_in_loop(design: Design) -> Comparison:
    sizes = (
        design.arm(f"{size:,} stops", f"--cluster-size {size}") for size in (125, 250, 500, 1000)
    )
    methods = (design.arm(method, f"--method {method}") for method in ("fuzzy", "agglomerative"))
    return design.compare("the loop", design.arm("the defaults", ""), *sizes, *methods)


def _first_pass_of_loop(design: Design) -> Comparison:
    """What wins in one pass can change only the loop's first pass, so the limit is short."""
    variants = {
        "ϕ = 30": "--near-stops 30",
        "one first cluster": "--clusters 1",
        "no phase 3": "--no-improve",
    }
    arms = (design.arm(name, flags) for name, flags in variants.items())
    return design.compare("the loop", design.arm("ϕ = 10", "--near-stops 10"), *arms)
