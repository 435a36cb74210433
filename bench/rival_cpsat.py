"""Solves a Solomon file with OR-Tools CP-SAT, on one thread."""

import importlib
from pathlib import Path
from typing import Any

import rival_script
import solomon

# Loaded by name so that type checks pass with or without it.
cp_model = importlib.import_module("ortools.sat.python.cp_model")

#: The best of the settings tried on small Solomon instances. The second level of linearization
#: turns on the routing cuts, and probing costs more than it gives.
PARAMETERS = {
    "num_workers": 1,
    "linearization_level": 2,
    "cp_model_probing_level": 0,
    "search_branching": cp_model.LP_SEARCH,
}

Literals = dict[tuple[int, int], Any]


def routing_model(instance: solomon.Instance) -> tuple[Any, Literals]:
    """CP-SAT derives its capacity and path cuts from the precedences that the arcs enforce."""
    sites = solomon.in_tenths(instance)
    lengths = solomon.usable_arcs(sites, instance.capacity)
    model = cp_model.CpModel()
    used = {arc: model.new_bool_var("") for arc in lengths}
    model.add_multiple_circuit([(i, j, literal) for (i, j), literal in used.items()])
    start = [model.new_int_var(site.ready, site.due, "") for site in sites]
    load = [model.new_int_var(site.demand, instance.capacity, "") for site in sites]
    for (i, j), literal in used.items():
        # The narrowed windows already allow for the depot's arcs.
        if i and j:
            arrival = start[i] + sites[i].service + lengths[i, j]
            model.add(start[j] >= arrival).only_enforce_if(literal)
            model.add(load[j] >= load[i] + sites[j].demand).only_enforce_if(literal)
    fewest = -(-sum(site.demand for site in sites) // instance.capacity)
    departures = sum(literal for (i, _), literal in used.items() if i == 0)
    model.add_linear_constraint(departures, fewest, instance.vehicles)
    model.minimize(cp_model.LinearExpr.weighted_sum(list(used.values()), list(lengths.values())))
    return model, used


def routes_of(arcs: list[tuple[int, int]]) -> list[list[int]]:
    following = dict(arcs)
    routes = [[j] for i, j in arcs if i == 0]
    for route in routes:
        while following[route[-1]]:
            route.append(following[route[-1]])
    return routes


def solve(problem: Path, seconds: float) -> rival_script.Answer:
    model, used = routing_model(solomon.read(problem))
    solver = cp_model.CpSolver()
    for name, value in {**PARAMETERS, "max_time_in_seconds": seconds}.items():
        setattr(solver.parameters, name, value)
    status = solver.solve(model)
    if status == cp_model.UNKNOWN:
        return rival_script.Answer([])
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        raise RuntimeError(f"CP-SAT says {solver.status_name(status)}")
    routes = routes_of([arc for arc, literal in used.items() if solver.boolean_value(literal)])
    return rival_script.Answer(routes, rival_script.whole_bound(solver.best_objective_bound, 1e-6))


if __name__ == "__main__":
    rival_script.main(solve)
