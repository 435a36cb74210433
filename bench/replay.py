"""Replays a recorded tree on a simulated cluster, one node to a task.

The tree is taken as fixed, though a real cluster finds its plans in another order.
"""

import heapq
from dataclasses import dataclass


@dataclass(frozen=True)
class Tree:
    """Node 0 is the root."""

    seconds: dict[int, float]
    children: dict[int, list[int]]

    def longest_path(self, node: int = 0) -> float:
        below = (self.longest_path(child) for child in self.children.get(node, []))
        return self.seconds[node] + max(below, default=0.0)


@dataclass(frozen=True)
class Overhead:
    """Seconds for each task."""

    #: Of the coordinator and the scheduler, which handle one task at a time.
    central: float
    #: Of the worker.
    transit: float


def simulated_seconds(tree: Tree, workers: int, overhead: Overhead) -> float:
    """Nodes go out in the order in which the recorded run made them."""
    now = tree.seconds[0]
    waiting = sorted(tree.children.get(0, []))
    ends: list[tuple[float, int]] = []
    while waiting or ends:
        while waiting and len(ends) < workers:
            node = heapq.heappop(waiting)
            now += overhead.central
            heapq.heappush(ends, (now + overhead.transit + tree.seconds[node], node))
        end, node = heapq.heappop(ends)
        now = max(now, end)
        for child in tree.children.get(node, []):
            heapq.heappush(waiting, child)
    return now
