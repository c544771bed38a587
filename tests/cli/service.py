"""Starts `parcelate serve` on 127.0.0.1, and talks to it."""

import copy
import json
import os
import random
import socket
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from http.client import HTTPResponse
from pathlib import Path

import requests

from json_files import along_a_road, job, van
from program import PATIENCE_SECONDS, ROOT, command

TINY = along_a_road([van(1)], [job(3), job(1), job(2)])
TINY_COST = 300
ENDLESS = {"iterations": 10**15, "threads": 1}


def scattered(count):
    """The default search of 12,000 of these takes two minutes."""
    draw = random.Random(count).uniform
    jobs = [{"id": id, "location": [draw(4, 5), draw(50, 51)]} for id in range(count)]
    vehicles = [{"id": id, "start": [4.5, 50.5], "max_tasks": 50} for id in range(count // 40 + 1)]
    return {"vehicles": vehicles, "jobs": jobs, "options": {"t": 1}}


@cache
def description():
    return json.loads((ROOT / "src/serve/spec/openapi.json").read_text())


def operations(document):
    """Each route of a description, such as "POST /v1/jobs", with what that says of it."""
    for path, methods in document["paths"].items():
        for method, operation in methods.items():
            yield f"{method.upper()} {path}", operation


def eventually(condition):
    give_up = time.monotonic() + PATIENCE_SECONDS
    while not (found := condition()):
        assert time.monotonic() < give_up
        time.sleep(0.02)
    return found


def children_of(parent):
    found = []
    for stat in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError):
            state, its_parent = stat.read_text().rpartition(")")[2].split()[:2]
            if int(its_parent) == parent and state != "Z":
                found.append(int(stat.parent.name))
    return found


class Service:
    def __init__(self, process, log):
        self.process = process
        self.log = log
        first_line = process.stdout.readline()
        assert first_line.startswith("Listening on http://127.0.0.1:"), log.read_text()
        self.url = first_line.split()[-1]
        self.port = int(self.url.rpartition(":")[2])

    def at(self, port):
        """The same, through a proxy."""
        proxied = copy.copy(self)
        proxied.url, proxied.port = f"http://127.0.0.1:{port}", port
        return proxied

    def ask(self, method, path, **options):
        with requests.Session() as session:
            session.trust_env = False
            return session.request(method, self.url + path, timeout=PATIENCE_SECONDS, **options)

    def get(self, path, **options):
        return self.ask("GET", path, **options)

    def post(self, path, **options):
        return self.ask("POST", path, **options)

    def connect(self):
        return socket.create_connection(("127.0.0.1", self.port), PATIENCE_SECONDS)

    def begin(self, problem):
        """Send a request of vroom-express's, and leave its answer on the socket."""
        body = json.dumps(problem).encode()
        connection = self.connect()
        connection.sendall(head("POST /", f"Content-Length: {len(body)}") + body)
        return connection

    def submit(self, problem=None, files=None, **query):
        """Returns the job's path."""
        body = {"data": problem.read_bytes()} if isinstance(problem, Path) else {"json": problem}
        answer = self.post("/v1/jobs", params=query, files=files, **body)
        assert answer.status_code == 202, answer.text
        return answer.headers["Location"]

    def events(self, path):
        with self.get(f"{path}/events", stream=True) as answer:
            for line in answer.iter_lines(chunk_size=None, decode_unicode=True):
                if line.startswith("event: "):
                    name = line.removeprefix("event: ")
                elif line.startswith("data: "):
                    yield name, json.loads(line.removeprefix("data: "))

    def ended(self, path):
        name, job = list(self.events(path))[-1]
        assert name == "end"
        return job

    def with_plan(self, path):
        return next(job for _, job in self.events(path) if job["plans"] > 0)

    def metric(self, name):
        samples = dict(line.rsplit(" ", 1) for line in self.get("/metrics").text.splitlines())
        return float(samples.get(name, 0))

    def await_large(self, state, count=1):
        eventually(lambda: self.metric(f'parcelate_requests_{state}{{lane="large"}}') == count)

    def launcher(self):
        launchers = children_of(self.process.pid)
        return next(
            pid for pid in launchers if b"launch" in Path(f"/proc/{pid}/cmdline").read_bytes()
        )

    def workers(self):
        return children_of(self.launcher())


def head(request, *headers):
    return "\r\n".join([f"{request} HTTP/1.1", "Host: localhost", *headers, "", ""]).encode()


def answer_on(connection):
    answer = HTTPResponse(connection)
    answer.begin()
    return answer.status, json.loads(answer.read() or "null")


@contextmanager
def serving(*flags, data="data", token=None, port=0) -> Iterator[Service]:
    """A service that still runs at the end must drain and leave with status 0."""
    log = Path(f"{data}.log").resolve()
    arguments = command("serve", "--port", port, "--data", data, "--drain", 0, *flags)
    environment = {key: value for key, value in os.environ.items() if key != "PARCELATE_TOKEN"}
    with (
        log.open("a") as errors,
        subprocess.Popen(
            arguments,
            stdout=subprocess.PIPE,
            stderr=errors,
            text=True,
            env=environment | ({"PARCELATE_TOKEN": token} if token else {}),
        ) as process,
    ):
        try:
            yield Service(process, log)
            if process.poll() is None:
                process.terminate()
                assert process.wait(PATIENCE_SECONDS) == 0, log.read_text()
        finally:
            process.kill()
