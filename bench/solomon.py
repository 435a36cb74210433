"""Solomon's and Homberger's files: as the rivals take them, and as disguised copies."""

import math
import random
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

HEADINGS = "CUST NO.  XCOORD.  YCOORD.  DEMAND  READY TIME  DUE DATE  SERVICE TIME"


class Site(NamedTuple):
    """Service starts between `ready` and `due`."""

    x: int
    y: int
    demand: int
    ready: int
    due: int
    service: int


@dataclass(frozen=True)
class Instance:
    vehicles: int
    capacity: int
    #: The depot comes first.
    sites: tuple[Site, ...]

    def write(self, path: Path) -> None:
        lines = ["COPY", "", "VEHICLE", "NUMBER  CAPACITY", f"{self.vehicles} {self.capacity}"]
        lines += ["", "CUSTOMER", HEADINGS, ""]
        lines += [" ".join(map(str, (number, *site))) for number, site in enumerate(self.sites)]
        path.write_text("\n".join(lines) + "\n", encoding="utf-8")


def read(path: Path, customers: int | None = None) -> Instance:
    """With only the first customers, if their number is given."""
    rows = [line.split() for line in path.read_text(encoding="utf-8").splitlines() if line.strip()]
    try:
        vehicles, capacity = map(int, rows[3])
        sites = tuple(Site(*map(int, row[1:])) for row in rows[6:])
    except (IndexError, TypeError, ValueError) as error:
        raise ValueError(f"{path} is not a Solomon file of whole numbers: {error}") from error
    if len(sites) <= (customers or 1):
        raise ValueError(f"{path} has fewer than {customers or 1} customers")
    if sites[0].service:
        raise ValueError(f"{path} has a service time at the depot")
    return Instance(vehicles, capacity, sites if customers is None else sites[: customers + 1])


def disguised(instance: Instance, seed: int) -> Instance:
    """Shuffles the customers and reverses time, which keeps the optimum.

    Mirroring the depot's day turns a service from s to s + d into one from M - s - d to M - s.
    Distances are symmetric, so a route is feasible just if its reverse is so in the copy.
    """
    depot, *customers = instance.sites
    mirror = depot.ready + depot.due
    mirrored = [
        site._replace(
            ready=max(depot.ready, mirror - site.due - site.service),
            due=mirror - site.ready - site.service,
        )
        for site in customers
    ]
    random.Random(seed).shuffle(mirrored)
    return replace(instance, sites=(depot, *mirrored))


def distance_in_tenths(a: Site, b: Site) -> int:
    """Rounded down, as by `--rounding dimacs`."""
    return math.isqrt(100 * ((a.x - b.x) ** 2 + (a.y - b.y) ** 2))


def in_tenths(instance: Instance) -> list[Site]:
    """The sites with times in tenths, and windows narrowed by the trips from and to the depot."""
    depot = instance.sites[0]
    return [
        site._replace(
            ready=max(10 * site.ready, 10 * depot.ready + distance_in_tenths(depot, site)),
            due=min(
                10 * site.due, 10 * (depot.due - site.service) - distance_in_tenths(site, depot)
            ),
            service=10 * site.service,
        )
        for site in instance.sites
    ]


def usable_arcs(sites: list[Site], capacity: int) -> dict[tuple[int, int], int]:
    """The length of each arc that the windows, in tenths, and the capacity allow."""
    return {
        (i, j): length
        for i, tail in enumerate(sites)
        for j, head in enumerate(sites)
        if i != j
        and tail.demand + head.demand <= capacity
        and tail.ready + tail.service + (length := distance_in_tenths(tail, head)) <= head.due
    }
