"""A day in the service. Each JSON answer is held against the OpenAPI description."""

import json
from functools import cache
from pathlib import Path

import jsonschema

from program import ROOT
from service import description

ORDERS = ROOT / "examples" / "orders.csv"
VANS = ROOT / "examples" / "fleet.csv"
BRIEFLY = {"iterations": 500, "threads": 1}


@cache
def validator(name):
    reference = {"$ref": f"#/components/schemas/{name}"}
    return jsonschema.Draft202012Validator(description() | reference)


def described(answer, name, status=200):
    assert answer.status_code == status, answer.text
    validator(name).validate(answer.json())
    return answer.json()


def form(parts):
    def content(value):
        if isinstance(value, Path):
            return value.read_bytes()
        return value if isinstance(value, str | bytes) else json.dumps(value)

    return {name: (name, content(value)) for name, value in parts.items()} or None


def routes(*pairs):
    """A draft's routes, from each vehicle's name and the ids of its jobs."""
    return [{"vehicle": str(name), "stops": [f"stop:{id}" for id in ids]} for name, ids in pairs]


def stops_of(draft):
    return {
        route["vehicle"]: [key.removeprefix("stop:") for key in route["stops"]]
        for route in draft["routes"]
    }


class SavedDay:
    def __init__(self, service, name=None, **parts):
        self.service = service
        answer = service.post("/v1/days", params={"name": name}, files=form(parts))
        self.id = described(answer, "Day", 201)["id"]
        self.path = answer.headers["Location"]
        self.tag = answer.headers["ETag"]

    def get(self, route="", **query):
        return self.service.get(self.path + route, params=query)

    def patch(self, tag, query=None, **parts):
        headers = {"If-Match": tag}
        return self.service.ask(
            "PATCH", self.path, params=query, files=form(parts), headers=headers
        )

    def save(self, query=None, **parts):
        answer = self.patch(self.tag, query, **parts)
        day = described(answer, "Day")
        self.tag = answer.headers["ETag"]
        return day

    def reading(self):
        return described(self.get("/reading"), "Reading")

    def tables(self, part="input"):
        return described(self.get("/tables", part=part), "Tables")

    def problem(self):
        return described(self.get("/problem"), "DayProblem")

    def try_view(self, draft, **query):
        return self.service.post(f"{self.path}/view", json=draft, params=query)

    def view(self, draft=None, **query):
        answer = self.get("/view", **query) if draft is None else self.try_view(draft, **query)
        return described(answer, "View")

    def try_job(self, **query):
        return self.service.post(f"{self.path}/jobs", params=BRIEFLY | query)

    def plan(self, **query):
        """Runs a job, saves its draft, and returns its view."""
        job = described(self.try_job(**query), "Job", 202)
        ended = self.service.ended(f"/v1/jobs/{job['id']}")
        assert ended["state"] == "done", ended
        view = self.view(job=job["id"])
        self.save(draft=view["draft"])
        return view

    def key_of(self, vehicle):
        return self.service.post(f"{self.path}/drivers", params={"vehicle": vehicle}).json()["key"]
