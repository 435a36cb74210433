"""Writes PyVRP's plan for a Solomon file: pyvrp_plan.py PROBLEM SECONDS PLAN.sol

Written for PyVRP 0.14. The time limit covers its search only, not reading or set-up.
"""

import importlib
import sys
from pathlib import Path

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


def main(problem: Path, seconds: float, plan: Path) -> None:
    converted = plan.with_suffix(".vrp")
    convert(problem, converted)
    data = pyvrp.read(converted, round_func="dimacs")
    best = pyvrp.solve(data, pyvrp_stop.MaxRuntime(seconds), collect_stats=False).best
    with plan.open("w", encoding="utf-8") as file:
        for number, route in enumerate(best.routes(), start=1):
            customers = (activity.idx + 1 for activity in route if activity.is_client())
            print(f"Route #{number}:", *customers, file=file)


if __name__ == "__main__":
    main(Path(sys.argv[1]), float(sys.argv[2]), Path(sys.argv[3]))
