"""What a benchmark run is, and what is recorded of it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

PARCELATE = "parcelate"
PYVRP = "pyvrp"


class SetupError(Exception):
    """The benchmark cannot start. The message says what is missing."""


@dataclass(frozen=True)
class Instance:
    name: str
    path: Path
    rounding: str
    # Writes the instance to the given path, if it is generated rather than stored.
    generate: Callable[[Path], None] | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Setting:
    """How a solver is run. Without `seconds`, it only clusters."""

    solver: str
    seconds: float | None
    threads: int = 1
    flags: tuple[str, ...] = ()
    # The run needs the machine's memory or a quiet machine, though it has one thread.
    alone: bool = False

    @property
    def label(self) -> str:
        work = "cluster" if self.seconds is None else f"{self.seconds:g}s"
        return " ".join([self.solver, work, f"{self.threads}t", *self.flags])


@dataclass(frozen=True)
class Run:
    setting: Setting
    instance: Instance
    seed: int

    @property
    def label(self) -> str:
        """Tells the run from all others; it is what `--only` matches and the results' key."""
        instance = self.instance
        return f"{self.setting.label} {instance.name} {instance.rounding} seed={self.seed}"


@dataclass
class Record:
    """The outcome of a run. Times are in seconds; a figure that is not known is None."""

    run: str
    # The solver's version; for Parcelate it includes a hash of the program.
    build: str
    commit: str = ""
    hardware: str = ""
    failure: str | None = None
    cost: float | None = None
    gap: float | None = None  # percent above the reference
    wall: float | None = None
    cpu: float | None = None
    overrun: float | None = None  # negative if the run ended early
    megabytes: float | None = None
    iterations: int | None = None
    first_plan: float | None = None
