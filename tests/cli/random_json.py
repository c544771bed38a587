"""Small seeded problems that mix all the keys that VROOM knows."""

import random

from json_files import Json

PLACES = 7
TYPES = ("van", "truck")


class RandomJson:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.origin = self.random.choice([0, 1_700_000_000])
        self.has_cost_matrix = self.random.random() < 0.3

    def problem(self) -> Json:
        return {
            "vehicles": [self._vehicle(id) for id in range(self.random.randint(1, 3))],
            "jobs": [self._job(id) for id in range(self.random.randint(2, 5))],
            "shipments": [self._shipment(id) for id in range(self.random.randint(0, 2))],
            "matrices": {"car": self._matrices(), "bike": self._matrices()},
        }

    def _some(self, share: float, **members: object) -> Json:
        return {key: value for key, value in members.items() if self.random.random() < share}

    def _place(self) -> int:
        return self.random.randrange(PLACES)

    def _amount(self, least: int, most: int) -> list[int]:
        return [self.random.randint(least, most) for _ in range(2)]

    def _windows(self, times: range = range(6000)) -> list[list[int]]:
        ends = sorted(self.random.sample(times, self.random.choice([2, 2, 4])))
        return [[self.origin + end for end in ends[at : at + 2]] for at in range(0, len(ends), 2)]

    def _task(self, id: int) -> Json:
        return {"id": id, "location_index": self._place()} | self._some(
            0.5,
            description=f"task {id}",
            time_windows=self._windows(),
            setup=self.random.randint(1, 200),
            service=self.random.randint(1, 300),
            setup_per_type={self.random.choice(TYPES): self.random.randint(0, 200)},
            service_per_type={self.random.choice(TYPES): self.random.randint(0, 300)},
        )

    def _needs(self) -> Json:
        return self._some(
            0.3, skills=[self.random.randint(1, 2)], priority=self.random.randint(1, 9)
        )

    def _job(self, id: int) -> Json:
        amounts = self._some(0.6, delivery=self._amount(0, 5), pickup=self._amount(0, 5))
        return self._task(id) | amounts | self._needs()

    def _shipment(self, id: int) -> Json:
        tasks = {"pickup": self._task(id), "delivery": self._task(id)}
        return tasks | {"amount": self._amount(0, 5)} | self._needs()

    def _vehicle(self, id: int) -> Json:
        ends = self.random.choice([["start", "end"]] * 2 + [["start"], ["end"]])
        vehicle = {
            "id": id,
            "capacity": self._amount(5, 12),
            "time_window": [self.origin, self.origin + self.random.randint(4000, 9000)],
        }
        vehicle |= {f"{end}_index": self._place() for end in ends}
        vehicle |= self._some(0.6, skills=[1, 2], type=self.random.choice(TYPES))
        vehicle |= self._some(
            0.3,
            description=f"vehicle {id}",
            profile="bike",
            # VROOM keeps two decimals of a factor's inverse, which loses nothing of these.
            speed_factor=self.random.choice([0.5, 0.8, 1.25, 2]),
            max_tasks=self.random.randint(2, 5),
            max_travel_time=self.random.randint(1000, 3000),
            max_distance=self.random.randint(10_000, 30_000),
            breaks=[self._break(id) for id in range(self.random.randint(1, 2))],
        )
        return vehicle | self._some(0.6, costs=self._costs("breaks" in vehicle))

    def _costs(self, has_breaks: bool) -> Json:
        costs = self._some(0.5, fixed=self.random.randint(1, 900))
        # The cost that VROOM states counts breaks as tasks, which its manual does not.
        if not has_breaks:
            costs |= self._some(0.5, per_task_hour=self.random.randint(1, 5000))
        if self.has_cost_matrix:
            return costs
        return costs | self._some(
            0.5, per_hour=self.random.randint(0, 5000), per_km=self.random.randint(1, 200)
        )

    def _break(self, id: int) -> Json:
        windows = self._windows(range(1700 * id, 1700 * (id + 1)))
        rest = {"id": id, "service": self.random.randint(0, 500), "time_windows": windows}
        return rest | self._some(0.3, max_load=self._amount(3, 9))

    def _matrices(self) -> Json:
        """Neither symmetric nor true to the triangle inequality."""
        longest = {"durations": 900, "distances": 9000} | (
            {"costs": 500} if self.has_cost_matrix else {}
        )
        return {
            name: [
                [0 if row == column else self.random.randint(1, most) for column in range(PLACES)]
                for row in range(PLACES)
            ]
            for name, most in longest.items()
        }
