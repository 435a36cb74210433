"""Runs routeproof's pricer and cspy on the same pricing calls, and compares times and answers.

The calls come from column generation on Solomon instances. Each asks for the cheapest elementary
path, in a pricer that has seen no call before. Building the graphs is not timed, for either.
cspy has no windows of its own, so with them it calls back into Python, as its documentation
describes; the calls with load alone run wholly in its C++.
"""

import argparse
import statistics
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import cspy
import networkx
import numpy as np

import routeproof
from routeproof.pricing import Pricer, Resource

sys.path.append(str(Path(__file__).parent.parent / "examples"))
from column_generation import generate_columns, graph_of  # noqa: E402

WITH_WINDOWS = ("R101.100", "C101.50", "RC101.50", "R105.50", "R102.25", "R201.25")
LOAD_ALONE = ("C101.10", "C101.14", "R101.10", "R101.14", "RC101.10")


@dataclass(frozen=True)
class Graph:
    arcs: list[tuple[int, int]]
    costs: list[float]
    time: Resource | None
    load: Resource

    def pricer(self) -> Pricer:
        return Pricer(self.arcs, self.costs, [each for each in (self.time, self.load) if each])


def load_graph(data: Path, name: str, windows: bool) -> Graph:
    """Without the arcs that the windows rule out, which cspy would not see for itself."""
    stem, customers = name.split(".")
    problem = routeproof.read(data / "solomon" / f"{stem}.txt", customers=int(customers))
    arcs, costs, (clock, load) = graph_of(problem)
    use, low, high = (np.asarray(each) for each in (clock.use, clock.low, clock.high))
    closes = np.zeros(int(customers) + 1)
    closes[arcs[:, 0]] = high
    kept = low + use <= closes[arcs[:, 1]] + 1e-9 if windows else np.full(len(arcs), True)
    return Graph(
        [(tail, head) for tail, head in arcs[kept].tolist()],
        np.array(costs)[kept].tolist(),
        Resource(use[kept], low=low[kept], high=high[kept], limit=clock.limit) if windows else None,
        Resource(np.asarray(load.use)[kept], limit=load.limit),
    )


class Windows(cspy.REFCallback):  # type: ignore[misc]
    """Extends (stops, load, time), and returns too much time for an arrival that is late."""

    def __init__(self) -> None:
        super().__init__()
        self.windows: dict[int, tuple[float, float]] = {}

    def REF_fwd(self, held: Any, _tail: int, head: int, use: Any, *_path: Any) -> list[float]:
        opens, closes = self.windows[head]
        start = max(held[2] + use[2], opens)
        return [held[0] + 1, held[1] + use[1], start if start <= closes + 1e-9 else 1e9]


def cspy_search(graph: Graph, duals: list[float], seconds: float) -> Any:
    resources = [graph.load, graph.time] if graph.time else [graph.load]
    uses = np.column_stack([np.ones(len(graph.arcs)), *(each.use for each in resources)])
    network = networkx.DiGraph(n_res=uses.shape[1])
    for (tail, head), cost, use in zip(graph.arcs, graph.costs, uses, strict=True):
        network.add_edge(tail or "Source", head or "Sink", weight=cost - duals[head], res_cost=use)
    windows = Windows() if graph.time else None
    search = cspy.BiDirectional(
        network,
        [len(duals), *(each.limit for each in resources)],
        [0] * uses.shape[1],
        direction="forward" if windows else "both",
        elementary=True,
        time_limit=seconds,
        REF_callback=windows,
    )
    if graph.time and windows:
        search.callback = windows  # cspy holds no reference to it.
        ends = np.column_stack([graph.time.low, graph.time.high]).tolist()
        by_vertex = {tail: tuple(end) for (tail, _), end in zip(graph.arcs, ends, strict=True)}
        for number, name in search.G.nodes(data="original_label"):
            windows.windows[number] = by_vertex[0 if name in ("Source", "Sink") else name]
    return search


def compare(graph: Graph, duals: list[float], seconds: float) -> tuple[float, float, str]:
    """Both times, and how cspy's answer compares with ours."""
    pricer, search = graph.pricer(), cspy_search(graph, duals, seconds)
    wall, start = time.monotonic(), time.thread_time()
    ours = pricer.price(duals, max_paths=1, threshold=np.inf).paths[0].reduced_cost
    middle = time.thread_time()
    search.run()
    end = time.thread_time()
    if time.monotonic() - wall >= seconds:
        return middle - start, end - middle, "stopped"
    excess = search.total_cost - ours
    verdict = "same" if abs(excess) < 1e-6 else "dearer" if excess > 0 else "CHEAPER"
    return middle - start, end - middle, verdict


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds solomon/")
    parser.add_argument("--calls", type=int, default=3, help="from each run, evenly spread")
    parser.add_argument("--seconds", type=float, default=4, help="cspy's limit for a call")
    options = parser.parse_args()
    print("| instance | resources | routeproof, ms | cspy, ms | ratio | cspy's answers |")
    print("| --- | --- | --- | --- | --- | --- |")
    wrong = False
    for name, windows in [(n, True) for n in WITH_WINDOWS] + [(n, False) for n in LOAD_ALONE]:
        graph = load_graph(options.data, name, windows)
        rounds = list(generate_columns(graph.pricer(), int(name.split(".")[1])))
        chosen = np.linspace(0, len(rounds) - 1, options.calls + 1)[1:].astype(int)
        calls = [compare(graph, rounds[at][1], options.seconds) for at in chosen]
        our_times, their_times, verdicts = zip(*calls, strict=True)
        ours, theirs = (1000 * statistics.geometric_mean(each) for each in (our_times, their_times))
        wrong |= "CHEAPER" in verdicts
        answers = ", ".join(f"{verdicts.count(each)} {each}" for each in sorted(set(verdicts)))
        kind = "time, load" if windows else "load"
        print(f"| {name} | {kind} | {ours:.2f} | {theirs:.0f} | {theirs / ours:.0f} | {answers} |")
    return int(wrong)


if __name__ == "__main__":
    sys.exit(main())
