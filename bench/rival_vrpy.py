"""Solves a Solomon file with VRPy 0.5.1.

VRPy generates columns at the root only, then solves a MIP over them. So it has proven its plan
optimal only if the converged LP's value, rounded up to a tenth, is the plan's cost.
"""

import importlib
import logging
from pathlib import Path
from typing import Any

import rival_script
import solomon

# Loaded by name so that type checks pass with or without them.
networkx = importlib.import_module("networkx")
vrpy = importlib.import_module("vrpy")

#: VRPy turns to exact pricing whenever this strategy finds no column. `exact` asks for the best
#: column and not the first, which is about three times as fast as the default.
SETTINGS = {"pricing_strategy": "BestEdges1", "exact": True}
#: VRPy ignores columns whose reduced cost is within this of zero.
PRICING_TOLERANCE = 1e-3


def graph_of(instance: solomon.Instance) -> Any:
    sites = solomon.in_tenths(instance)
    graph = networkx.DiGraph()
    for node, site in [("Source", sites[0]), *enumerate(sites[1:], start=1), ("Sink", sites[0])]:
        graph.add_node(
            node, demand=site.demand, lower=site.ready, upper=site.due, service_time=site.service
        )
    for (i, j), length in solomon.usable_arcs(sites, instance.capacity).items():
        graph.add_edge(i or "Source", j or "Sink", cost=length, time=length)
    return graph


def solve(problem: Path, _seconds: float) -> rival_script.Answer:
    """VRPy gets no time limit, since it would take pricing that is cut short for convergence.

    Nor does it get the fleet's limit: the bound holds without it, and the plan is checked.
    """
    instance = solomon.read(problem)
    solver = vrpy.VehicleRoutingProblem(
        graph_of(instance), load_capacity=instance.capacity, time_windows=True
    )
    solver.solve(**SETTINGS)
    routes = [route[1:-1] for route in solver.best_routes.values() if len(route) > 2]
    # VRPy has no public word on its bound, nor on whether it gave up after a long stall.
    if solver._more_routes:
        return rival_script.Answer(routes)
    error = PRICING_TOLERANCE * len(instance.sites)
    return rival_script.Answer(routes, rival_script.whole_bound(solver._lower_bound[-1], error))


if __name__ == "__main__":
    logging.disable(logging.INFO)
    rival_script.main(solve)
