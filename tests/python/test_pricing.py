"""The pricer's Python layer. tests/api compares the search itself with brute force."""

import subprocess
import sys

import numpy as np
import pytest

import routeproof
from routeproof.pricing import Cut, Path, Pricer, Resource

ARCS = [(0, 1), (0, 2), (1, 2), (2, 1), (1, 0), (2, 0)]
COSTS = [4, 5, 1, 2, 4, 5]
DUALS = [0, 9, 12]


def best(resources=(), **options):
    outcome = Pricer(ARCS, COSTS, resources).price(DUALS, **options)
    assert outcome.exhaustive
    return outcome.paths[0].vertices if outcome.paths else None


def test_a_path_has_its_arcs_and_costs():
    (path,) = Pricer(np.array(ARCS), np.array(COSTS)).price(DUALS, max_paths=1).paths
    assert path == Path(vertices=[0, 1, 2, 0], arcs=[0, 2, 5], cost=10, reduced_cost=-11)


def test_each_option_reaches_the_search():
    assert best(forbidden_arcs=np.array([2])) == [0, 2, 1, 0]
    assert best(arc_duals=[0, 0, 0, 3, 0, 0]) == [0, 2, 1, 0]
    assert best(cuts=[Cut([1, 2], dual=-20)]) == [0, 2, 0]
    assert best(threshold=-11) is None
    assert best([Resource(1, limit=2)]) == [0, 2, 0]
    assert best([Resource(1, low=[5, 0, 0, 0, 0, 0], high=[5, 5, 5, 5, 5, 5])]) == [0, 2, 1, 0]
    four_arcs = [Resource(1, limit=4)]
    assert best(four_arcs, ng=1) == best(four_arcs, ng=[[], [], []]) == [0, 2, 1, 2, 0]
    assert best(four_arcs, ng=2) == [0, 1, 2, 0]
    assert not Pricer(ARCS, COSTS).price(DUALS, time_limit=0).exhaustive
    assert not Pricer(ARCS, COSTS).price(DUALS, heuristic_first=True).exhaustive


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Pricer([(0, 1.5)], [1]), "pairs of whole numbers"),
        (lambda: Pricer([(0, -1)], [1]), "arc 0: there is no vertex -1"),
        (lambda: Pricer(ARCS, [1, 2]), r"costs has the shape \(2,\), and there are 6 arcs"),
        (lambda: Pricer(ARCS, COSTS, [Resource(-1)]), "resource 0, arc 0"),
        (lambda: Pricer(ARCS, COSTS).price([9, 11]), "2 duals and 3 vertices"),
        (lambda: best(forbidden_arcs=np.array(COSTS) > 4), "must be indices"),
        (lambda: best(cuts=[([1, 2], -1)]), "must be a Cut"),
        (lambda: best(ng=0), "1 or more"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(routeproof.InputError, match=message):
        call()


def test_the_example_finds_the_bound_that_the_solver_does(examples):
    path = examples / "solomon_style.txt"
    printed = subprocess.check_output([sys.executable, examples / "column_generation.py", path])
    root = routeproof.solve(routeproof.read(path), preset="paper", root_only=True)
    assert float(printed.split()[0]) == pytest.approx(root.stats.root_bound_before_cuts, abs=1e-3)
