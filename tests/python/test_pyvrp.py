"""Problems and plans from PyVRP, which must have the same costs and the same feasible plans."""

import numpy as np
import pytest

import routeproof

pyvrp = pytest.importorskip("pyvrp", reason="PyVRP needs Python 3.11")


def random_data(seed, client=None, vehicle=None):
    """Locations are shared and out of order; the second load dimension is picked up."""
    rng = np.random.default_rng(seed)

    def pick(least, most):
        return int(rng.integers(least, most + 1))

    clients = [
        {"location": pick(0, 5), "delivery": [pick(0, 6), 0], "pickup": [0, pick(0, 4)]}
        | {"service_duration": pick(0, 9), "tw_early": pick(0, 40), "tw_late": pick(60, 150)}
        | (
            {"required": False, "group": 0}
            if at < 2
            else {"required": at > 3, "prize": pick(0, 50)}
        )
        | (client or {})
        for at in range(7)
    ]
    kinds = [
        {"num_available": 3, "capacity": [pick(8, 16), 9], "start_depot": kind, "profile": kind}
        | {"end_depot": pick(0, 1), "fixed_cost": pick(0, 20), "unit_distance_cost": pick(1, 2)}
        | {"shift_duration": pick(60, 120), "max_distance": pick(60, 120), "tw_late": pick(99, 200)}
        | (vehicle or {})
        for kind in range(2)
    ]
    matrices = [rng.integers(1, 30, (6, 6)) * (1 - np.eye(6, dtype=int)) for _ in range(4)]
    return pyvrp.ProblemData(
        [pyvrp.Location(pick(0, 9), pick(0, 9)) for _ in range(6)],
        [pyvrp.Client(**each) for each in clients],
        [pyvrp.Depot(4, tw_early=pick(0, 20)), pyvrp.Depot(1, tw_late=pick(90, 200))],
        [pyvrp.VehicleType(**each) for each in kinds],
        matrices[:2],
        matrices[2:],
        [pyvrp.ClientGroup([0, 1], required=seed % 2 == 0)],
    )


def their_cost(solution):
    return pyvrp.CostEvaluator([0, 0], 0, 0).cost(solution)


def their_solution(data, routes):
    return pyvrp.Solution(data, [pyvrp.Route(data, visits, kind) for kind, visits in routes])


@pytest.mark.parametrize("seed", range(8))
def test_each_accepts_the_plan_of_the_other(seed):
    data = random_data(seed)
    theirs = pyvrp.solve(data, pyvrp.stop.MaxIterations(300), display=False).best
    problem = routeproof.from_pyvrp(data)
    assert routeproof.check(problem, theirs).objective == their_cost(theirs)
    result = routeproof.solve(problem, initial=theirs)
    assert result.status == "optimal" and result.lower_bound <= their_cost(theirs)
    routes = [(int(r.vehicle[1:]), [int(stop.id[1:]) for stop in r.stops]) for r in result.routes]
    assert their_cost(their_solution(data, routes)) == result.objective


def test_both_judge_random_plans_alike():
    verdicts = set()
    for seed in range(200):
        data = random_data(seed)
        order = np.random.default_rng(seed).permutation([0, 2, 4, 5, 6]).tolist()
        solution = their_solution(data, [(0, order[:2]), (1, order[2:])])
        feasible = routeproof.check(routeproof.from_pyvrp(data), solution).feasible
        assert feasible == solution.is_feasible(), seed
        verdicts.add(feasible)
    assert verdicts == {True, False}


@pytest.mark.parametrize(
    ("client", "vehicle", "name"),
    [
        ({"pickup": [1, 0]}, {}, "pickups and deliveries"),
        ({"release_time": 1}, {}, "release_time"),
        ({"prize": 1}, {}, "a prize in a group"),
        ({}, {"reload_depots": [0]}, "reload_depots"),
        ({}, {"initial_load": [1, 0]}, "initial_load"),
        ({}, {"unit_duration_cost": 1}, "unit_duration_cost"),
        ({}, {"max_overtime": 5, "unit_overtime_cost": 1}, "unit_overtime_cost"),
        ({}, {"start_late": 50}, "start_late"),
    ],
)
def test_what_is_not_modelled_is_refused_by_name(client, vehicle, name):
    with pytest.raises(routeproof.InputError, match=name):
        routeproof.from_pyvrp(random_data(0, client, vehicle))
