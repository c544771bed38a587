"""The study's report, in Markdown."""

from harness import tables
from harness.figures import Results
from harness.report import failures, provenance
from harness.runs import Run
from harness.study.evidence import CONFIDENCE, LEVEL, verdict_on
from harness.study.experiment import Comparison, Experiment
from harness.study.scales import Scale

METHOD = (
    "A difference compares two runs on the same instance and seed; below zero is cheaper. Each "
    f"instance gives one mean, and ± is Student's {CONFIDENCE:.0%} interval over the instances. A "
    "pair is lost if one of its runs failed or was not made. Costs within "
    f"{LEVEL}% count as level. Distances are not rounded."
)


def plot_name(experiment: Experiment) -> str:
    return f"experiment-{experiment.key}.png"


def summary(experiments: list[Experiment], results: Results) -> str:
    rows = []
    for experiment in experiments:
        if claims := experiment.claims(results):
            ours = "; ".join(map(str, claims))
            rows.append([experiment.key, experiment.finding, ours, verdict_on(claims)])
    return tables.table(["#", "The paper's finding", "Ours", "Verdict"], rows)


def whole(scale: Scale, experiments: list[Experiment], runs: list[Run], results: Results) -> str:
    records = results.made(runs)
    blocks = [f"# The study at its {scale.name} scale", summary(experiments, results), METHOD]
    blocks.append(
        provenance(records, results.seeds) + f"\n- Runs: {len(records):,} of {len(runs):,}"
    )
    for experiment in experiments:
        blocks += [f"## {experiment.key}. {experiment.topic}", f"![Plot]({plot_name(experiment)})"]
        blocks += [_table(comparison, results) for comparison in experiment.comparisons]
        blocks += experiment.tables(results)
    if failed := failures(records):
        blocks += ["## Failed runs", *failed]
    return "\n\n".join(blocks) + "\n"


def _table(comparison: Comparison, results: Results) -> str:
    rows = ([arm.name, *comparison.estimates(results, arm)] for arm in comparison.arms)
    return tables.table([comparison.caption, *comparison.groups], rows)
