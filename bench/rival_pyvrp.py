"""Finds a plan for a Solomon file with PyVRP.

Written for PyVRP 0.14. The time limit covers its search only, not reading or set-up.
"""

import importlib
from pathlib import Path

import rival_script

# Optional packages, loaded by name so that type checks pass with or without them.
pyvrp = importlib.import_module("pyvrp")
pyvrp_stop = importlib.import_module("pyvrp.stop")
vrplib = importlib.import_module("vrplib")


def convert(solomon: Path, target: Path) -> None:
    """PyVRP reads only the VRPLIB format."""
    instance = vrplib.read_instance(solomon, instance_format="solomon")
    fields = {
        "DIMENSION": len(instance["demand"]),
        "VEHICLES": instance["vehicles"],
        "CAPACITY": instance["capacity"],
        "EDGE_WEIGHT_TYPE": "EUC_2D",
        "NODE_COORD_SECTION": instance["node_coord"],
        "DEMAND_SECTION": instance["demand"],
        "TIME_WINDOW_SECTION": instance["time_window"],
        "SERVICE_TIME_SECTION": instance["service_time"],
        "DEPOT_SECTION": [1, -1],
    }
    vrplib.write_instance(target, fields)


def solve(problem: Path, seconds: float) -> rival_script.Answer:
    converted = problem.with_suffix(".vrp")
    convert(problem, converted)
    data = pyvrp.read(converted, round_func="dimacs")
    best = pyvrp.solve(data, pyvrp_stop.MaxRuntime(seconds), collect_stats=False).best
    routes = [[stop.idx + 1 for stop in route if stop.is_client()] for route in best.routes()]
    return rival_script.Answer(routes if best.is_feasible() else [])


if __name__ == "__main__":
    rival_script.main(solve)
