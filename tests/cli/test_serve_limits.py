"""Each limit on a request, at the limit and one past it."""

import gzip
import json
import os
import select
import signal
import zlib
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import ExitStack
from pathlib import Path

import pytest
import urllib3

from json_files import along_a_road, job, van
from saved_day import SavedDay, routes
from service import TINY, TINY_COST, answer_on, description, eventually, head, operations, serving

# As a number of MB in floating point, it is a little less.
MOST_BYTES = 3912
PROBLEM = json.dumps(TINY)
PLAN = json.dumps({"routes": [{"vehicle": 1, "steps": [{"type": "job", "id": 1}]}]})
# For each route that takes a body: a good one, or the parts of a good form; and the status.
BODIES = {
    "POST /": (PROBLEM, 200),
    "POST /optimization": (PROBLEM, 200),
    "POST /vroom/v0": (PROBLEM, 200),
    "POST /v1/jobs": (PROBLEM, 202),
    "POST /v1/check": ({"input": PROBLEM, "plan": PLAN}, 200),
    "POST /v1/days": ({"input": PROBLEM}, 201),
    "PATCH /v1/days/{id}": ({"state": "{}"}, 200),
    "POST /v1/days/{id}/view": ("{}", 200),
    "POST /v1/days/{id}/comparison": ({"before": "{}", "after": "{}"}, 200),
    "PUT /v1/kept/{name}": ("{}", 204),
}
BOUNDARY = "boundary"
FORM = f"multipart/form-data; boundary={BOUNDARY}"
on_every_route = pytest.mark.parametrize("route", BODIES)


@pytest.fixture(scope="module")
def day(tmp_path_factory):
    """In a service with small limits."""
    flags = ("--max-body", MOST_BYTES / 1e6, "--max-stops", 3, "--max-vehicles", 2)
    with serving(*flags, data=tmp_path_factory.mktemp("limits") / "data") as service:
        yield SavedDay(service, input=TINY)


def encoded(content, blanks=0):
    if isinstance(content, str):
        return content.encode() + b" " * blanks
    *parts, (last, text) = content.items()
    return urllib3.encode_multipart_formdata([*parts, (last, text + " " * blanks)], BOUNDARY)[0]


def body_of(route, size):
    content = BODIES[route][0]
    return encoded(content, size - len(encoded(content)))


def start_of(route, day, *headers):
    kind = "application/json" if isinstance(BODIES[route][0], str) else FORM
    request = route.format(id=day.id, name="thing")
    revision = ["If-Match: *"] if route.startswith("PATCH") else []
    return head(request, f"Content-Type: {kind}", *revision, *headers)


def exchange(service, request):
    """Returns the status, and the code of an error."""
    with service.connect() as connection:
        connection.sendall(request)
        status, answer = answer_on(connection)
    return (status, answer["code"]) if status >= 400 else status


def with_length(route, day, body, *headers):
    return start_of(route, day, f"Content-Length: {len(body)}", *headers) + body


def in_chunks(body, size=1000):
    pieces = (body[at : at + size] for at in range(0, len(body), size))
    return b"".join(b"%x\r\n%s\r\n" % (len(piece), piece) for piece in pieces)


def test_these_are_the_routes_that_take_a_body():
    assert set(BODIES) == {name for name, it in operations(description()) if "requestBody" in it}


@on_every_route
def test_a_body_of_stated_length(day, route):
    largest = with_length(route, day, body_of(route, MOST_BYTES))
    assert exchange(day.service, largest) == BODIES[route][1]
    only_the_head = start_of(route, day, f"Content-Length: {MOST_BYTES + 1}")
    assert exchange(day.service, only_the_head) == (413, 4)


@on_every_route
def test_a_body_in_chunks(day, route):
    start = start_of(route, day, "Transfer-Encoding: chunked")
    largest = start + in_chunks(body_of(route, MOST_BYTES)) + b"0\r\n\r\n"
    assert exchange(day.service, largest) == BODIES[route][1]
    without_an_end = start + in_chunks(body_of(route, MOST_BYTES + 1))
    assert exchange(day.service, without_an_end) == (413, 4)


@on_every_route
def test_a_compressed_body(day, route):
    for size, outcome in [(MOST_BYTES, BODIES[route][1]), (MOST_BYTES + 1, (413, 4))]:
        body = gzip.compress(body_of(route, size))
        request = with_length(route, day, body, "Content-Encoding: gzip")
        assert exchange(day.service, request) == outcome


def test_a_compressed_body_cannot_go_on_for_ever_by_unpacking_to_nothing(day):
    start = start_of("POST /", day, "Transfer-Encoding: chunked", "Content-Encoding: gzip")
    assert exchange(day.service, start + in_chunks(gzip.compress(b"") * 300)) == (413, 4)


@pytest.mark.parametrize("size", [0, 65_535, 65_536, 65_537, 1_000_000])
def test_a_compressed_body_arrives_whole(service, size):
    plain = os.urandom(size // 4) + bytes(size - size // 4)
    in_two_streams = gzip.compress(plain[:9]) + gzip.compress(plain[9:])
    for encoding, body in [("GZIP", in_two_streams), ("deflate", zlib.compress(plain))]:
        headers = {"Content-Encoding": encoding}
        assert service.ask("PUT", "/v1/kept/packed", data=body, headers=headers).ok
        assert service.get("/v1/kept/packed").content == plain
        for damaged in (body[:-1], body + b"junk", body[:-5] + b"\xff" + body[-4:]):
            answer = service.ask("PUT", "/v1/kept/packed", data=damaged, headers=headers)
            assert answer.status_code == 400


@on_every_route
def test_the_head(day, route):
    body = encoded(BODIES[route][0])
    least = len(with_length(route, day, body, "Cookie: ")) - len(body)
    for size, outcome in [(64_000, BODIES[route][1]), (64_001, (431, 4))]:
        request = with_length(route, day, body, "Cookie: " + "a" * (size - least))
        assert exchange(day.service, request) == outcome


def test_a_route_that_takes_no_body_writes_none_to_the_disk():
    """A driver's page is open to callers without the token."""
    with serving(token="secret") as service, service.connect() as connection:
        connection.sendall(head("GET /v1/drivers/a", "Content-Length: 2", "Expect: 100-continue"))
        assert connection.recv(100).startswith(b"HTTP/1.1 100")
        assert [it.is_dir() for it in Path("data/work").rglob("*")] == [True]
        connection.sendall(b"{}")
        assert answer_on(connection)[0] == 404


@pytest.mark.parametrize(
    ("vehicles", "stops", "fits"), [(2, 3, True), (3, 3, False), (2, 4, False)]
)
def test_stops_and_vehicles(day, vehicles, stops, fits):
    service = day.service
    problem = along_a_road([van(id) for id in range(vehicles)], [job(id) for id in range(stops)])
    saved = SavedDay(service, input=problem)
    answers = [
        *(service.post(path, json=problem) for path in ("/", "/optimization", "/vroom/v0")),
        service.post("/v1/jobs", json=problem),
        service.post("/v1/check", files={"input": json.dumps(problem), "plan": PLAN}),
        service.post(f"{saved.path}/comparison", files={"before": "{}", "after": "{}"}),
        saved.try_view({}),
        saved.try_job(),
        saved.get("/plan"),
    ]
    assert {it.status_code for it in answers} == ({200, 202} if fits else {413})


@pytest.mark.parametrize(
    ("name", "most", "more", "status"),
    [
        ("name", "a" * 1000, "a" * 1001, 400),
        ("name", "ä" * 500, "ä" * 500 + "a", 400),
        ("out_of_service", ["1"] * 99, ["1"] * 100, 400),
        ("threads", 64, 65, 400),
        ("time_limit", 21_600, 21_600.001, 413),
    ],
    ids=["value", "value-in-bytes", "parameters", "threads", "time"],
)
def test_the_query(service, name, most, more, status):
    answers = [
        service.post("/v1/jobs", json=TINY, params={"iterations": 0, name: value})
        for value in (most, more)
    ]
    assert [it.status_code for it in answers] == [202, status]
    assert service.ended(answers[0].headers["Location"])["state"] == "done"


@pytest.mark.parametrize("path", ["/v1/jobs", "/v1/days"])
def test_a_list(service, path):
    assert [service.get(f"{path}?limit={it}").status_code for it in (1000, 1001)] == [200, 400]


@pytest.mark.parametrize("route", [route for route in BODIES if isinstance(BODIES[route][0], dict)])
def test_a_form_has_each_part_once_and_no_other(day, route):
    parts = list(BODIES[route][0].items())
    for more in (parts[0], ("other", "{}")):
        body = urllib3.encode_multipart_formdata([*parts, more], BOUNDARY)[0]
        assert exchange(day.service, with_length(route, day, body)) == (400, 2)


def test_a_part_arrives_whole_wherever_the_form_is_cut_into_chunks(service):
    def content_after(body, size):
        start = start_of("PATCH /v1/days/{id}", day, "Transfer-Encoding: chunked")
        status = exchange(service, start + in_chunks(body, size) + b"0\r\n\r\n")
        return status, day.get("/part", name="state").text

    day = SavedDay(service)
    nearly_boundaries = f"\r\n--{BOUNDARY[:-1]}\r\n\r\r\n-\r\n--\r\n"
    for size in range(1, 20):
        state = f"{size}{nearly_boundaries}"
        body = encoded({"fleet": "", "state": state, "draft": "{}"})
        assert content_after(body, size) == (200, state)
    cut_short = encoded({"state": "other"})[: -len(BOUNDARY)]
    assert content_after(cut_short, 1000) == ((400, 2), state)


def test_a_days_options(service):
    day = SavedDay(service, input=TINY)
    for options, status in [
        ("{}".ljust(100_000), 200),
        ("{}".ljust(100_001), 413),
        (json.dumps({"column": ["a=b"] * 100}), 200),
        (json.dumps({"column": ["a=b"] * 101}), 400),
    ]:
        assert day.patch("*", options=options).status_code == status
        assert service.post("/v1/days", files={"options": options}).ok == (status == 200)


def test_a_kept_thing(service):
    assert service.ask("PUT", "/v1/kept/large", data=bytes(16_000_000)).status_code == 204
    assert exchange(service, head("PUT /v1/kept/large", "Content-Length: 16000001")) == (413, 4)
    assert len(service.get("/v1/kept/large").content) == 16_000_000
    assert service.ask("DELETE", "/v1/kept/large").ok


@pytest.mark.parametrize("queue", [0, 2])
@pytest.mark.parametrize("route", ["POST /", "POST /v1/check", "POST /v1/days/{id}/view"])
def test_the_queue(route, queue):
    with serving("--workers", 1, "--queue", queue) as service:
        request = with_length(route, SavedDay(service, input=TINY), encoded(BODIES[route][0]))
        launcher = eventually(service.launcher)
        with ThreadPoolExecutor(queue + 2) as callers, ExitStack() as paused:
            # No worker starts meanwhile, so the first request keeps its place.
            os.kill(launcher, signal.SIGSTOP)
            paused.callback(os.kill, launcher, signal.SIGCONT)
            asked = [callers.submit(exchange, service, request) for _ in range(queue + 2)]
            assert next(as_completed(asked)).result() == (429, 1)
        assert [it.result() for it in asked].count(200) == queue + 1


def test_connections():
    def is_served(connection):
        connection.sendall(head("GET /health"))
        return answer_on(connection)[0] == 200

    with serving("--max-connections", 3) as service, ExitStack() as stack:
        silent, *others = (stack.enter_context(service.connect()) for _ in range(3))
        assert all(map(is_served, others))
        assert not select.select([silent], [], [], 0)[0]
        assert is_served(stack.enter_context(service.connect()))
        assert silent.recv(1) == b""
        assert all(map(is_served, others))


def test_a_day_beyond_those_that_stay_open_closes_the_one_unused_for_longest():
    draft = {"routes": routes((1, [1, 2, 3]))}
    with serving("--workers", 2) as service:
        first, second, third = (SavedDay(service, input=TINY, draft=draft) for _ in range(3))
        first.view()
        [of_first] = service.workers()
        second.view()
        [of_second] = set(service.workers()) - {of_first}
        first.view()
        third.view()
        eventually(lambda: of_second not in service.workers())
        assert of_first in service.workers()
        assert second.view()["cost"] == TINY_COST
