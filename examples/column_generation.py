"""Column generation of your own: the linear relaxation of a Solomon problem's set partitioning.

HiGHS solves the master (pip install highspy), and routeproof prices the routes.
Usage: python examples/column_generation.py examples/solomon_style.txt
"""

import math
import sys
from collections.abc import Iterator

import highspy
import numpy as np
from numpy.typing import NDArray

import routeproof
from routeproof.pricing import Pricer, Resource


def graph_of(problem: routeproof.Problem) -> tuple[NDArray[np.intp], list[float], list[Resource]]:
    """The arcs, their costs, time and load. Vertex 0 is the depot."""
    places: list[routeproof.Depot | routeproof.Customer] = [problem.depots[0], *problem.customers]
    x, y = np.array([(place.x, place.y) for place in places]).T
    opens, closes = np.array([place.window or (0, math.inf) for place in places]).T
    service = np.array([0, *(customer.service for customer in problem.customers)])
    demand = np.array([0, *(customer.demand for customer in problem.customers)])
    arcs = np.argwhere(~np.eye(len(places), dtype=np.bool_))
    tail, head = arcs.T
    distance = np.floor(10 * np.hypot(x[tail] - x[head], y[tail] - y[head])) / 10
    time = Resource(service[tail] + distance, low=opens[tail], high=closes[tail], limit=closes[0])
    load = Resource(demand[head], limit=np.array(problem.vehicles[0].capacity).item())
    return arcs, distance.tolist(), [time, load]


def generate_columns(pricer: Pricer, customers: int) -> Iterator[tuple[float, list[float]]]:
    """Yields the master's value and its duals by vertex, until no route improves it."""
    master = highspy.Highs()
    master.silent()
    for row in range(customers):
        master.addRow(1, 1, 0, [], [])
        master.addCol(1000, 0, math.inf, 1, [row], [1])  # Leaving a customer out is dear.
    while True:
        master.run()
        duals = [0, *master.getSolution().row_dual]
        yield master.getObjectiveValue(), duals
        outcome = pricer.price(duals, heuristic_first=True)
        if outcome.exhaustive and not outcome.paths:
            return
        for path in outcome.paths:
            rows = [vertex - 1 for vertex in path.vertices[1:-1]]
            master.addCol(path.cost, 0, math.inf, len(rows), rows, [1] * len(rows))


if __name__ == "__main__":
    problem = routeproof.read(sys.argv[1])
    rounds = list(generate_columns(Pricer(*graph_of(problem)), len(problem.customers)))
    print(f"{rounds[-1][0]:.4f} is the bound, after {len(rounds)} rounds")
