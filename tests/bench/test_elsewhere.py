"""The estimate for many workers."""

import pytest

from harness.suites.elsewhere import estimated_speed_up


def test_an_idle_coordinator_lets_every_worker_count():
    assert estimated_speed_up(0, 100) == pytest.approx(100)


def test_a_busy_coordinator_limits_the_speed_up():
    # A third of a second of its own, beside two workers' two thirds each, is a fifth of the work.
    assert estimated_speed_up(1 / 3, 10**9) == pytest.approx(5)
    assert estimated_speed_up(1.2, 100) == pytest.approx(1)
