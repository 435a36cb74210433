"""Measures a local Dask cluster of two workers, and simulates larger ones on the recorded trees.

Each instance runs with one thread, on the cluster, and on the cluster with one node to a task,
which records the tree. Cuts are turned off so that runs of seconds branch. Exits with 1 unless an
instance's runs prove the same optimum. It needs the Python package with its extra `cluster`.
"""

import argparse
import os
import platform
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from distributed import Client, LocalCluster, get_task_stream

import routeproof
from replay import Overhead, Tree, simulated_seconds
from report import markdown

NO_RANK_1 = {"rank1_cuts": False}
PLAIN = {**NO_RANK_1, "capacity_cuts": False, "enumeration": False}
CASES = {
    "solomon/RC101.txt": PLAIN,
    "solomon/RC102.txt": NO_RANK_1,
    "cvrp/A-n39-k5.vrp": PLAIN,
    "cvrp/A-n45-k7.vrp": PLAIN,
}
WORKERS = 2
SIMULATED_WORKERS = (2, 16, 64, 256, 1000)


@dataclass
class ClusterRun:
    result: routeproof.Result
    #: On a worker, by the node that the task began with.
    task_seconds: dict[int, float]
    #: Until the first task began.
    root_seconds: float
    #: Processor time of the coordinator and the scheduler from then on, less the heuristic's.
    central_seconds: float

    def per_task(self, amount: float) -> float:
        return amount / len(self.task_seconds)

    def overhead(self) -> Overhead:
        """All time that the workers spent outside tasks counts, also that for want of nodes."""
        below_root = WORKERS * (self.result.stats.seconds - self.root_seconds)
        idle = below_root - sum(self.task_seconds.values())
        return Overhead(self.per_task(self.central_seconds), self.per_task(idle))


def run_on(client: Any, problem: routeproof.Problem, **options: Any) -> ClusterRun:
    def others() -> float:
        """The client and the scheduler have threads of their own."""
        return time.process_time() - time.thread_time()

    with get_task_stream(client) as stream:
        began, before = time.time(), others()
        result = routeproof.solve(problem, client=client, threads=1, **options)
        central = others() - before
    spans = {
        task["key"][1]: span
        for task in stream.data
        for span in task["startstops"]
        if span["action"] == "compute"
    }
    if not spans:
        raise ValueError("an instance closed at the root, so it tells nothing of a cluster")
    central += sum(result.stats.details[f"seconds.{part}"] for part in ("sending", "receiving"))
    seconds = {node: span["stop"] - span["start"] for node, span in spans.items()}
    return ClusterRun(result, seconds, min(s["start"] for s in spans.values()) - began, central)


def recorded_tree(run: ClusterRun, certificate: Path) -> Tree:
    with certificate.open() as lines:
        branches = [line.split() for line in lines if line.startswith("branch ")]
    seconds = {0: run.root_seconds, **run.task_seconds}
    children = {int(b[1]): [int(n) for n in b[4:] if int(n) in seconds] for b in branches}
    return Tree(seconds, children)


def measured_row(alone: routeproof.Result, run: ClusterRun) -> list[str]:
    stats, overhead = run.result.stats, run.overhead()
    return [
        f"{alone.stats.nodes} / {stats.nodes}",
        f"{alone.stats.seconds:.1f} / {stats.seconds:.1f}",
        f"{alone.stats.seconds / stats.seconds:.2f}",
        str(len(run.task_seconds)),
        f"{run.per_task(stats.details['cluster.bytes_sent']) / 1e3:.0f}",
        f"{run.per_task(stats.details['cluster.bytes_received']) / 1e3:.0f}",
        f"{overhead.central * 1e3:.1f}",
        f"{overhead.transit * 1e3:.1f}",
    ]


def simulated_row(tree: Tree, overhead: Overhead) -> list[str]:
    total = sum(tree.seconds.values())
    gains = [total / simulated_seconds(tree, count, overhead) for count in SIMULATED_WORKERS]
    ceiling = total / tree.longest_path()
    return [str(len(tree.seconds)), *(f"{gain:.1f}" for gain in [*gains, ceiling])]


def rows_of(client: Any, path: Path, settings: dict[str, bool]) -> tuple[list[str], list[str]]:
    problem = routeproof.read(path)
    alone = routeproof.solve(problem, threads=1, settings=settings)
    run = run_on(client, problem, settings=settings)
    with tempfile.TemporaryDirectory() as folder:
        proof = Path(folder) / "proof"
        recording = run_on(client, problem, settings={**settings, "task_work": 0}, proof=proof)
        tree = recorded_tree(recording, proof)
    answers = {(each.status, each.objective) for each in (alone, run.result, recording.result)}
    if answers != {("optimal", alone.objective)}:
        raise ValueError(f"the runs of {path.stem} disagree: {answers}")
    simulated = simulated_row(tree, recording.overhead())
    return [path.stem, *measured_row(alone, run)], [path.stem, *simulated]


def print_tables(rows: list[tuple[list[str], list[str]]]) -> None:
    print(
        f"Measured: one thread / {WORKERS} workers, {os.cpu_count()} {platform.machine()} cores\n"
    )
    measured = ["instance", "nodes", "seconds", "speed-up", "tasks", "node kB per task"]
    measured += ["result kB per task", "central ms per task", "idle ms per task"]
    print(markdown(measured, [row for row, _ in rows]))
    print("\nSimulation, not measurement: the speed-up on the recorded tree, by workers\n")
    simulated = ["instance", "nodes", *map(str, SIMULATED_WORKERS), "the tree's limit"]
    print(markdown(simulated, [row for _, row in rows]))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds solomon/ and cvrp/")
    parser.add_argument(
        "--only", default="", metavar="TEXT", help="instances with it in their name"
    )
    arguments = parser.parse_args()
    cases = {arguments.data / name: each for name, each in CASES.items() if arguments.only in name}
    if not cases or not all(path.exists() for path in cases):
        parser.error(f"it needs one or more of {', '.join(CASES)} in {arguments.data}")
    cluster = LocalCluster(
        n_workers=WORKERS,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    )
    with cluster, Client(cluster) as client:
        client.run(exec, "import routeproof._cluster")  # Not to be timed.
        try:
            print_tables([rows_of(client, path, settings) for path, settings in cases.items()])
        except ValueError as error:
            print(error, file=sys.stderr)
            return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
