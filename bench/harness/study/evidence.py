"""Paired comparisons, their confidence intervals, and what those say of a claim."""

import math
import statistics
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from scipy import stats

from harness.figures import Results, Sample, gap, standard_error
from harness.runs import Instance, Setting

CONFIDENCE = 0.95
# Costs that differ by less than this many percent count as level.
LEVEL = 0.25

CONFIRMED = "confirmed"
CONTRADICTED = "contradicted"
WITHIN_NOISE = "within noise"
NOT_RUN = "not run"


@dataclass(frozen=True)
class Arm:
    """One side of a comparison. How it is run may depend on the instance."""

    name: str
    setting: Callable[[Instance], Setting]

    def sample(self, results: Results, instances: list[Instance]) -> Sample:
        return sum((results.of(self.setting(each), each) for each in instances), Sample([]))


def fixed(name: str, setting: Setting) -> Arm:
    return Arm(name, lambda _: setting)


@dataclass(frozen=True)
class Estimate:
    """A mean in percent and its confidence interval, which is endless for a single value."""

    mean: float
    low: float
    high: float
    # Pairs of runs that are left out, as one of the two failed or was not made.
    lost: int = 0
    # A difference, as against a share.
    signed: bool = True

    @property
    def known(self) -> bool:
        return not math.isnan(self.mean)

    def __str__(self) -> str:
        if not self.known:
            return "n/a"
        text = f"{self.mean:{'+' if self.signed else ''}.2f}%".replace("-", "\N{MINUS SIGN}")
        if math.isfinite(self.high):
            text += f" ± {self.high - self.mean:.2f}"
        return f"{text} ({self.lost} pairs lost)" if self.lost else text


def estimate(values: list[float], lost: int = 0) -> Estimate:
    """Student's interval for the mean."""
    if len(values) < 2:
        return Estimate(values[0] if values else math.nan, -math.inf, math.inf, lost)
    quantile = float(stats.t.ppf((1 + CONFIDENCE) / 2, len(values) - 1))
    margin = quantile * standard_error(values)
    mean = statistics.fmean(values)
    return Estimate(mean, mean - margin, mean + margin, lost)


def difference(
    results: Results, pairs: list[tuple[Arm, Arm]], instances: list[Instance], field: str = "cost"
) -> Estimate:
    """How many percent the first of each pair lies above the second, on one instance and seed.

    Seeds share an instance's quirks, and often its clusters, so each instance gives one value.
    """
    means, lost = [], 0
    for instance in instances:
        percents = []
        for arm, baseline in pairs:
            ours, theirs = (each.sample(results, [instance]) for each in (arm, baseline))
            found = [gap(value, base) for value, base in ours.paired(theirs, field) if base]
            lost += len(ours.records) - len(found)
            percents += found
        if percents:
            means.append(statistics.fmean(percents))
    return estimate(means, lost)


def share_of_wins(costs: list[list[float]], entrant: int) -> float:
    """The percentage of contests that one entrant wins. Those who tie share the win."""
    wins = (1 / row.count(min(row)) for row in costs if row[entrant] == min(row))
    return 100 * sum(wins) / len(costs)


def wins(
    results: Results, contests: list[list[Arm]], entrant: int, instances: list[Instance]
) -> Estimate:
    """How often one arm of each contest has the cheapest plan. A run that failed loses."""
    shares = []
    for instance in instances:
        costs = []
        for arms in contests:
            samples = [arm.sample(results, [instance]) for arm in arms]
            for records in zip(*(sample.records for sample in samples), strict=True):
                if None not in records:
                    costs.append([cost or math.inf for cost in Sample([*records]).values("cost")])
        if costs:
            shares.append(share_of_wins(costs, entrant))
    return replace(estimate(shares), signed=False)


@dataclass(frozen=True)
class Claim:
    """The paper's finding, as the range in which a figure should lie."""

    subject: str
    figure: Estimate
    above: float = -math.inf
    below: float = math.inf

    @property
    def verdict(self) -> str:
        if not self.figure.known:
            return NOT_RUN
        if self.above < self.figure.low and self.figure.high < self.below:
            return CONFIRMED
        if self.figure.high < self.above or self.below < self.figure.low:
            return CONTRADICTED
        return WITHIN_NOISE

    def __str__(self) -> str:
        return f"{self.subject}: {self.figure}"


def cheaper(subject: str, figure: Estimate) -> Claim:
    return Claim(subject, figure, below=0)


def level(subject: str, figure: Estimate) -> Claim:
    return Claim(subject, figure, -LEVEL, LEVEL)


def hardly_cheaper(subject: str, figure: Estimate) -> Claim:
    return Claim(subject, figure, above=-LEVEL)


def verdict_on(claims: Iterable[Claim]) -> str:
    """A finding is confirmed only if each of its claims is, and falls with any one."""
    verdicts = {claim.verdict for claim in claims}
    return next(
        (each for each in (CONTRADICTED, NOT_RUN, WITHIN_NOISE) if each in verdicts), CONFIRMED
    )
