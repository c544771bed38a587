"""OSRM servers on 127.0.0.1: a real one, and a stand-in whose faults a test chooses."""

import json
import socket
import subprocess
import threading
import time
import urllib.parse
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import accumulate
from pathlib import Path

from program import PATIENCE_SECONDS, ROOT

OSRM = ROOT / "build" / "osrm" / "osrm"
MONACO = ROOT.parent / "shared" / "data" / "osm" / "monaco.osm.pbf"

# Longitude, latitude.
Point = tuple[float, float]


def decode_polyline(text: str, digits: int) -> list[Point]:
    steps, value, shift = [], 0, 0
    for letter in text:
        bits = ord(letter) - 63
        value |= (bits & 31) << shift
        shift += 5
        if bits < 32:
            steps.append(~(value >> 1) if value & 1 else value >> 1)
            value = shift = 0
    pairs = zip(accumulate(steps[1::2]), accumulate(steps[::2]), strict=True)
    return [(x / 10**digits, y / 10**digits) for x, y in pairs]


@dataclass
class Request:
    service: str
    points: list[Point]
    sources: list[Point]
    destinations: list[Point]

    @property
    def pairs(self):
        return len(self.sources) * len(self.destinations)


def parse_request(target: str) -> Request:
    path, query = target.rsplit(")?", 1)
    points = decode_polyline(urllib.parse.unquote(path.split("polyline6(")[1]), 6)
    values = dict(pair.split("=") for pair in query.split("&"))
    sides = (
        [points[int(index)] for index in values.get(side, "").split(";") if index]
        for side in ("sources", "destinations")
    )
    return Request(path.split("/")[1], points, *sides)


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def prepare_map(folder: Path) -> Path:
    """Prepare Monaco for both of OSRM's algorithms."""
    source = folder / MONACO.name
    source.write_bytes(MONACO.read_bytes())
    base = folder / "monaco.osrm"
    for program, *arguments in (
        ("extract", "--profile", OSRM / "share" / "profiles" / "car.lua", source),
        ("partition", base),
        ("customize", base),
        ("contract", base),
    ):
        subprocess.run([OSRM / "bin" / f"osrm-{program}", *arguments], check=True)
    return base


@dataclass
class RealServer:
    port: int
    log: Path

    @property
    def url(self):
        return f"http://127.0.0.1:{self.port}"

    def route(self, points: list[Point]):
        """Ask for a route without Parcelate's help."""
        path = ";".join(f"{x},{y}" for x, y in points)
        connection = HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE_SECONDS)
        query = "continue_straight=false&overview=full&geometries=geojson"
        connection.request("GET", f"/route/v1/car/{path}?{query}")
        answer = json.load(connection.getresponse())
        return {**answer["routes"][0], "spots": [end["location"] for end in answer["waypoints"]]}

    def pairs_sent(self):
        """Count the cells of all tables in the server's own log."""
        lines = (line for line in self.log.read_text().splitlines() if " 200 /table/" in line)
        queries = (line.rsplit(")?", 1)[1].split("&") for line in lines)
        return sum((query[0].count(";") + 1) * (query[1].count(";") + 1) for query in queries)


@contextmanager
def real_server(base: Path, *flags: str) -> Iterator[RealServer]:
    port = free_port()
    server = RealServer(port, base.with_name(f"{port}.log"))
    arguments = [OSRM / "bin" / "osrm-routed", "--ip", "127.0.0.1", "--port", str(port), *flags]
    with server.log.open("w") as log, subprocess.Popen([*arguments, base], stdout=log) as process:
        try:
            give_up = time.monotonic() + PATIENCE_SECONDS
            while "waiting for requests" not in server.log.read_text():
                assert process.poll() is None, server.log.read_text()
                assert time.monotonic() < give_up
                time.sleep(0.02)
            yield server
        finally:
            process.kill()


def grid_seconds(start: Point, end: Point) -> float | None:
    """Streets run along the axes, and the way east takes twice as long as the way back."""
    east, north = end[0] - start[0], end[1] - start[1]
    return round(1e4 * (abs(east) + max(east, 0) + abs(north)))


# Status, body and headers. Status 0 hangs up without a word.
Reply = tuple[int, str, dict[str, str]]


class StandIn(ThreadingHTTPServer):
    """Vehicles drive 10 m a second. A fault may answer in the server's place."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.seconds = grid_seconds
        self.fault: Callable[[Request], Reply | None] = lambda _: None
        self.requests: list[Request] = []
        self.closing = threading.Event()

    def hang(self, _: Request) -> Reply:
        self.closing.wait()
        return 0, "", {}

    def answer(self, request: Request) -> Reply:
        self.requests.append(request)
        if reply := self.fault(request):
            return reply
        if request.service == "route":
            return 200, json.dumps({"code": "Ok", "routes": [{"geometry": "??AA"}]}), {}
        durations = [[self.seconds(a, b) for b in request.destinations] for a in request.sources]
        table = {
            "code": "Ok",
            "durations": durations,
            "distances": [[cell and 10 * cell for cell in row] for row in durations],
            "sources": [{"distance": 0} for _ in request.sources],
        }
        return 200, json.dumps(table), {}


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        status, body, headers = self.server.answer(parse_request(self.path))
        if status == 0:
            return
        # The program may have left by now.
        with suppress(ConnectionError):
            self.send_response(status)
            for name, value in {**headers, "Content-Length": str(len(body))}.items():
                self.send_header(name, value)
            self.end_headers()
            self.wfile.write(body.encode())

    def log_message(self, *_):
        pass


@contextmanager
def stand_in() -> Iterator[StandIn]:
    with StandIn() as server:
        thread = threading.Thread(target=server.serve_forever, args=(0.01,))
        thread.start()
        try:
            yield server
        finally:
            server.closing.set()
            server.shutdown()
            thread.join()
