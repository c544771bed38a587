"""Who may ask, the limits, and how requests are kept from harming each other."""

import gzip
import json
import os
import random
import re
import shutil
import signal
import socket
import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from pathlib import Path

import pytest
from prometheus_client.parser import text_string_to_metric_families

from json_files import along_a_road, job, van
from program import PROGRAM, ROOT, assert_refused, run
from road_servers import free_port
from service import ENDLESS, TINY, TINY_COST, answer_on, eventually, head, scattered, serving

LARGE = scattered(12_000)
NGINX = shutil.which(ROOT / "build/nginx/usr/sbin/nginx") or shutil.which("nginx")


def assert_solves(service, **options):
    assert service.post("/", json=TINY, **options).json()["summary"]["cost"] == TINY_COST


def is_closed(connection):
    try:
        return connection.recv(1, socket.MSG_DONTWAIT) == b""
    except BlockingIOError:
        return False
    except ConnectionError:
        return True


def test_beyond_loopback_it_needs_a_token_or_a_flag(service):
    assert_refused(run("serve", "--host", "0.0.0.0", "--port", 0, "--data", "d"), "--allow-anyone")
    assert_refused(run("serve", "--port", service.port, "--data", "d"), "already in use")
    Path("token").write_text("\n")
    assert_refused(run("serve", "--token-file", "token", "--port", 0, "--data", "d"), "one word")


def test_a_token_guards_all_but_health_and_stays_out_of_the_log():
    Path("token").write_text("sesame\n")
    order = along_a_road([van(1)], [job(1, description="Unmistakable", Unmistakable=1)])
    with serving("--token-file", "token") as service:
        for given in ("", "Bearer ", "Bearer sesam", "Bearer sesamesesame", "Basic sesame"):
            answer = service.post("/", json=TINY, headers={"Authorization": given})
            assert (answer.status_code, answer.headers["WWW-Authenticate"]) == (401, "Bearer")
        statuses = [service.get(path).status_code for path in ("/health", "/metrics", "/v1/jobs")]
        assert statuses == [200, 401, 401]
        right = {"Authorization": "Bearer sesame"}
        assert service.post("/?api_key=sesame", json=order, headers=right).status_code == 200
        assert service.post("/v1/jobs?name=Unmistakable", json=order, headers=right).ok
        assert service.get("/v1/jobs/sesame", headers=right).status_code == 404
        assert service.ask("SESAME", "/Unmistakable").status_code == 404
    log = service.log.read_text()
    assert not re.search("sesame|Unmistakable", log, re.IGNORECASE)
    line = (
        r"^\S+Z peer=127.0.0.1 method=\w+ route=\S+ status=\d+ bytes=\d+ seconds=[\d.]+( job=\w+)?$"
    )
    assert len(re.findall(line, log, re.MULTILINE)) == 12


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Origin": "https://other.test"}, 403),
        ({"Origin": "null"}, 403),
        ({"Origin": "http://localhost:1", "Host": "localhost:2"}, 403),
        ({"Origin": "http://other.test", "Host": "other.test"}, 403),
        ({"Host": "127.0.0.1.other.test"}, 403),
        ({"Host": "localhost.other.test:3000"}, 403),
        ({"Origin": "http://localhost:2", "Host": "localhost:2"}, 200),
        ({"Host": "[::1]:3000"}, 200),
    ],
)
def test_other_sites_are_kept_out(service, headers, status):
    answer = service.post("/", json=TINY, headers=headers)
    assert (answer.status_code, "Access-Control-Allow-Origin" in answer.headers) == (status, False)


def test_flags_let_a_site_in():
    origin = {"Origin": "https://app.test"}
    with serving("--allow-origin", "https://app.test/", "--allow-host", "vrp.test") as service:
        assert_solves(service, headers={"Host": "vrp.test:443"})
        for answer in (
            service.ask("OPTIONS", "/", headers=origin),
            service.get("/", headers=origin),
        ):
            assert answer.ok
            assert answer.headers["Access-Control-Allow-Origin"] == "https://app.test"
        assert service.get("/", headers={"Origin": "http://app.test"}).status_code == 403


def test_a_caller_who_sends_a_large_body_whole_still_gets_the_refusal():
    with serving("--max-body", 0.001) as service:
        assert service.post("/", data=b" " * 3_000_000).status_code == 413
        assert_solves(service)


def test_large_requests_queue_and_small_ones_pass_them():
    with serving("--workers", 1, "--queue", 1) as service:
        with service.begin(LARGE):
            service.await_large("running")
            with service.begin(LARGE):
                service.await_large("waiting")
                full = service.post("/", json=LARGE)
                assert (full.status_code, full.headers["Retry-After"]) == (429, "2")
                assert_solves(service)
            service.await_large("waiting", 0)
        # Both callers have hung up, so nothing is left of their searches.
        service.await_large("running", 0)
        eventually(lambda: not service.workers() and not list(Path("data/work").iterdir()))
        assert service.metric('parcelate_requests_total{method="POST",route="/",status="499"}') == 2


def test_a_full_queue_of_jobs_answers_429():
    with serving("--jobs", 1, "--queue", 1) as service:
        service.with_plan(service.submit(TINY, **ENDLESS))
        service.submit(TINY, **ENDLESS)
        full = service.post("/v1/jobs", json=TINY, params=ENDLESS)
        assert (full.status_code, full.headers["Retry-After"]) == (429, "2")


def test_a_crash_costs_only_its_request():
    with serving() as service, service.begin(LARGE) as connection:
        service.await_large("running")
        worker = eventually(lambda: [pid for pid in service.workers() if is_niced(pid)])[0]
        os.kill(worker, signal.SIGKILL)
        status, error = answer_on(connection)
        assert (status, error["code"], service.metric("parcelate_worker_crashes_total")) == (
            500,
            1,
            1,
        )
        launcher = service.launcher()
        os.kill(launcher, signal.SIGKILL)
        eventually(
            lambda: Path(f"/proc/{launcher}/stat").read_text().rpartition(")")[2].split()[0] == "Z"
        )
        assert_solves(service)


def is_niced(pid):
    with suppress(OSError):
        return os.getpriority(os.PRIO_PROCESS, pid) > os.getpriority(os.PRIO_PROCESS, 0)
    return False


@pytest.mark.skipif(b"__asan_init" in PROGRAM.read_bytes(), reason="the sanitizer maps terabytes")
def test_lack_of_memory_costs_only_its_request():
    matrix = "[" + ",".join(["[" + "0," * 2999 + "0]"] * 3000) + "]"
    body = json.dumps(TINY | {"matrices": {"car": {"durations": None}}}).replace("null", matrix)
    with serving("--max-memory", 100) as service:
        answer = service.post("/", data=body)
        assert (answer.status_code, answer.json()) == (500, {"code": 1, "error": "out of memory"})
        assert_solves(service)


def test_sigterm_drains():
    body = json.dumps(TINY).encode()
    with serving("--drain", 100) as service, service.connect() as late:
        late.sendall(head("POST /", f"Content-Length: {len(body)}"))
        eventually(lambda: list(Path("data/work").iterdir()))
        service.process.terminate()
        eventually(lambda: refuses_connections(service))
        late.sendall(body)
        assert answer_on(late)[1]["summary"]["cost"] == TINY_COST
        assert service.process.wait(90) == 0


def refuses_connections(service):
    with suppress(ConnectionError), service.connect():
        return False
    return True


def test_a_search_that_outlasts_the_drain_gives_its_best_plan():
    with serving() as service, service.begin(scattered(3000)) as connection:
        service.await_large("running")
        service.process.terminate()
        status, plan = answer_on(connection)
        assert (status, plan["summary"]["unassigned"]) == (200, 0)


def test_slow_senders_make_room_for_others():
    with serving("--max-connections", 10) as service, ExitStack() as stack:
        slow = [stack.enter_context(service.connect()) for _ in range(30)]
        for connection in slow:
            with suppress(ConnectionError):
                connection.sendall(head("POST /", "Content-Length: 99") + b"{")
        assert_solves(service)
        for connection in slow:
            connection.setblocking(False)
        eventually(lambda: sum(map(is_closed, slow)) > 20)


@pytest.mark.parametrize(
    "start", [b"POST /", head("POST /", "Content-Length: 1000000")], ids=["head", "body"]
)
def test_a_trickle_does_not_keep_a_connection_open(start):
    def is_closed_after_a_byte():
        with suppress(ConnectionError):
            connection.send(b"a")
        return is_closed(connection)

    with serving("--read-timeout", 0.3) as service, service.connect() as connection:
        connection.sendall(start)
        connection.setblocking(False)
        eventually(is_closed_after_a_byte)


def test_callers_at_once_each_get_their_own_answer(service):
    def cost(id):
        answer = service.post("/", json=along_a_road([van(1)], [job(id)]))
        return answer.json()["summary"]["cost"]

    ids = [1 + number % 9 for number in range(40)]
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(cost, ids)) == [100 * id for id in ids]


def test_garbled_requests_do_no_harm():
    part = 'Content-Disposition: form-data; name="{}"; filename="a"\r\n\r\n{}\r\n--bb'
    form = "--bb\r\n" + part.format("input", "{}") + "\r\n" + part.format("plan", "") + "--\r\n"
    kind = "Content-Type: multipart/form-data; boundary=bb"
    packed = gzip.compress(form.encode(), mtime=0)
    samples = [
        head("POST /v1/check", kind, "Content-Encoding: gzip", f"Content-Length: {len(packed)}")
        + packed,
        head("POST /v1/check?tab=%41", kind, f"Content-Length: {len(form)}") + form.encode(),
        head("POST /v1/jobs", "Transfer-Encoding: chunked") + b"2\r\n{}\r\n0\r\n\r\n",
        head("GET /v1/jobs/a/plan?format=csv", "Origin: http://localhost"),
    ]
    draw = random.Random(1)
    with serving() as service:
        for sample in samples[:2]:
            with service.connect() as connection:
                connection.sendall(sample)
                assert "multipart" not in answer_on(connection)[1]["error"]
        for _ in range(int(os.environ.get("PARCELATE_GARBLED", 300))):
            request = bytearray(draw.choice(samples))
            for _ in range(draw.randint(1, 3)):
                at = draw.randrange(len(request))
                piece = draw.choice([b"", b"\0", b"\r\n", b"%00", b'"', b"-", draw.randbytes(1)])
                request[at : at + draw.randint(0, 3)] = piece
            with service.connect() as connection, suppress(ConnectionError):
                connection.sendall(request)
                connection.shutdown(socket.SHUT_WR)
                assert not connection.recv(100).startswith(b"HTTP/1.1 500"), request
        assert_solves(service)


def test_metrics_are_prometheus_text(service):
    assert_solves(service)
    eventually(lambda: service.metric('parcelate_request_seconds_count{route="/"}'))
    families = {it.name: it for it in text_string_to_metric_families(service.get("/metrics").text)}
    assert families["parcelate_request_seconds"].type == "histogram"
    assert len(families["parcelate_jobs"].samples) == 5
    assert families["process_resident_memory_bytes"].samples[0].value > 1e6


@pytest.mark.skipif(not NGINX, reason="needs nginx")
def test_the_manuals_copies_behind_nginx():
    manual = (ROOT / "docs" / "service.md").read_text()
    site = manual.split("```nginx\n")[1].split("```")[0]
    with serving("--name", "a", data="a") as one, serving("--name", "b", data="b") as two:
        port = free_port()
        for old, new in ((3000, port), (3001, one.port), (3002, two.port)):
            site = re.sub(rf"127\.0\.0\.1:{old}\b", f"127.0.0.1:{new}", site)
        folders = (
            f"{it}_temp_path {it};" for it in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        )
        Path("nginx.conf").write_text(
            "daemon off; master_process off; pid nginx.pid; events {}\n"
            f"http {{ access_log off; {' '.join(folders)}\n{site} }}"
        )
        arguments = [NGINX, "-p", Path.cwd(), "-c", "nginx.conf", "-e", "nginx.log"]
        with subprocess.Popen(arguments) as nginx:
            try:
                use_both_copies(one.at(port), two)
            finally:
                nginx.kill()


def use_both_copies(balancer, second):
    eventually(lambda: not refuses_connections(balancer))
    paths = [balancer.submit(TINY) for _ in range(4)]
    assert {path.removeprefix("/v1/jobs/")[:2] for path in paths} == {"a-", "b-"}
    for path in paths:
        assert balancer.ended(path)["state"] == "done"
        assert balancer.get(f"{path}/plan").json()["summary"]["cost"] == TINY_COST
    second.process.terminate()
    second.process.wait()
    for _ in range(3):
        assert_solves(balancer)
