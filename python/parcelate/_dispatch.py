"""Hands the solver's requests to an executor, and their answers back."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from . import _core
from ._adapters import Adapter
from ._errors import RouterError, warn
from ._plan import Plan
from ._problem import Problem
from ._subproblem import Router, Subproblem

if TYPE_CHECKING:
    from distributed import Client

_MOST_WORKERS = 1024


@contextmanager
def dispatching(
    problem: Problem, router: Router | None, executor: Executor | Client | None, threads: int | None
) -> Iterator[dict[str, object]]:
    """Yield the keywords that make `_core.solve` use the router and the executor."""
    if router is None and executor is None:
        yield {}
        return
    _require_router(router, problem)
    pool, workers = _pool_and_size(executor)
    dispatcher = Dispatcher(router, pool)
    try:
        yield {"dispatcher": dispatcher, "threads": workers if threads is None else threads}
    except RouterError as error:
        raise error from dispatcher.first_error
    finally:
        dispatcher.close()


def _require_router(router: object, problem: Problem) -> None:
    if isinstance(router, type) and issubclass(router, Adapter):
        raise TypeError(f"router must be an instance: {router.__name__}(), not {router.__name__}")
    if router is not None and not callable(router):
        raise TypeError(f"router must be callable, not {type(router).__name__}")
    if isinstance(router, Adapter):
        router._require_support(problem)


def _pool_and_size(executor: Any) -> tuple[Executor | None, int]:
    """Return the executor in the standard interface, and how many calls it runs at once."""
    # Whoever has a client has imported Dask.
    dask = sys.modules.get("distributed")
    client = None
    if dask and isinstance(executor, dask.Client):
        if executor.asynchronous:
            raise TypeError("executor must not be an asynchronous Dask client")
        client, executor = executor, executor.get_executor(pure=False)
    elif dask and isinstance(executor, dask.cfexecutor.ClientExecutor):
        client = executor._client
    elif executor is not None and not isinstance(executor, Executor):
        raise TypeError(
            "executor must be a concurrent.futures.Executor or a Dask Client, "
            f"not {type(executor).__name__}"
        )
    # The standard interface does not tell the size, but its pools and their kin keep it here.
    size = sum(client.nthreads().values()) if client else getattr(executor, "_max_workers", None)
    return executor, min(size or _core.usable_cores(), _MOST_WORKERS)


class Dispatcher:
    """The solver calls the `send` methods on the thread that called `solve`."""

    def __init__(self, router: Router | None, executor: Executor | None) -> None:
        self.router = router
        self.first_error: BaseException | None = None
        self._executor = executor
        # It starts threads only as needed, and the solver limits the calls that are under way.
        self._threads = ThreadPoolExecutor(_MOST_WORKERS, thread_name_prefix="parcelate-router")
        self._pending: set[Future[Any]] = set()

    def send_batch(self, ticket: _core.Ticket, batch: bytes) -> None:
        assert self._executor is not None
        try:
            future = self._executor.submit(route_batch, batch, _core.version)
        except Exception as error:
            self._fail(ticket, error)
        else:
            self._follow(future, ticket, ticket.give_batch)

    def send_subproblem(
        self,
        ticket: _core.Ticket,
        native: _core.Problem,
        routes: tuple[tuple[int, ...], ...],
        **fields: Any,
    ) -> None:
        assert self.router is not None
        subproblem = Subproblem(Problem._of(native), [list(route) for route in routes], **fields)
        future = None
        if self._executor is not None:
            try:
                # Dask would take the dataclass apart if it were an argument.
                future = self._executor.submit(_Call(self.router, subproblem))
            except Exception as error:
                self._executor = None
                warn(f"the executor failed, so the router runs here: {_describe(error)}")
        future = future or self._threads.submit(_call_here, self.router, subproblem, ticket)
        self._follow(future, ticket, ticket.give_routes)

    def close(self) -> None:
        """Withdraw the calls that have not begun. Those that have are not waited for."""
        for future in self._pending.copy():
            future.cancel()
        self._threads.shutdown(wait=False)

    def _follow(
        self, future: Future[Any], ticket: _core.Ticket, give: Callable[[Any], None]
    ) -> None:
        def deliver(done: Future[Any]) -> None:
            self._pending.discard(done)
            try:
                give(done.result())
            # Whatever a worker raised, even SystemExit, the solver must not wait for it.
            except BaseException as error:
                self._fail(ticket, error)

        self._pending.add(future)
        future.add_done_callback(deliver)

    def _fail(self, ticket: _core.Ticket, error: BaseException) -> None:
        if self.first_error is None:
            self.first_error = error
        ticket.give_failure(_describe(error).encode(errors="replace"))


def _describe(error: BaseException) -> str:
    try:
        return f"{type(error).__name__}: {error}".removesuffix(": ")
    except Exception:
        return type(error).__name__


def route_batch(batch: bytes, version: str) -> bytes:
    """Run the built-in search, on a worker."""
    if version != _core.version:
        raise RuntimeError(f"the worker has Parcelate {_core.version}, but the caller {version}")
    return _core.route_batch(batch)


class _Call:
    """Runs a router, on a worker."""

    def __init__(self, router: Router, subproblem: Subproblem) -> None:
        self._router = router
        self._subproblem = subproblem

    def __call__(self) -> object:
        answer = self._router(self._subproblem)
        if isinstance(answer, Plan):
            return _routes_by_vehicle(answer)
        return list(answer) if isinstance(answer, Iterator) else answer


def _call_here(router: Router, subproblem: Subproblem, ticket: _core.Ticket) -> object:
    """A solver that holds the GIL keeps other calls waiting, and that time is gone."""
    if subproblem.time_limit is not None:
        subproblem = replace(subproblem, time_limit=max(1e-3, subproblem.time_limit - ticket.age()))
    return _Call(router, subproblem)()


def _routes_by_vehicle(plan: Plan) -> list[list[int]]:
    vehicles = plan._fleet_indices()
    routes: list[list[int]] = [[] for _ in range(max(vehicles, default=-1) + 1)]
    for vehicle, route in zip(vehicles, plan.routes, strict=True):
        routes[vehicle].extend(route)
    return routes
