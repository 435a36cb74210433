"""Plots, and the view in a notebook."""

import html
import re

import pytest
from matplotlib.figure import Figure

import routeproof
from routeproof import Customer, Depot, Problem


def solved(**changes):
    customers = [Customer("<b>", x=3, y=4, service=2), Customer("far", x=90, y=0, penalty=1)]
    return routeproof.solve(
        Problem(name="$\\nonsense$", depots=[Depot(x=0, y=0)], customers=customers), **changes
    )


def test_the_map_has_the_routes_and_those_left_out():
    lines = {line.get_label(): line.get_xydata().tolist() for line in solved().plot().lines}
    assert lines == {
        "Route 1": [[0, 0], [3, 4], [0, 0]],
        "Not served": [[90, 0]],
        "Depot": [[0, 0]],
    }


@pytest.mark.parametrize("view", ["map", "schedule", "progress"])
@pytest.mark.parametrize(("cutoff", "status"), [(None, "optimal, cost 11"), (0, "cutoff")])
def test_each_view_is_drawn_with_or_without_a_plan(view, cutoff, status):
    ax = Figure().subplots()
    assert solved(cutoff=cutoff).plot(view, ax=ax) is ax
    ax.figure.draw_without_rendering()
    assert ax.get_title() == f"$\\nonsense$: {status}"


def test_a_map_needs_coordinates():
    result = routeproof.solve(Problem(customers=[Customer(1)], distances=[[0, 1], [1, 0]]))
    with pytest.raises(routeproof.InputError, match="coordinates"):
        result.plot()


def test_the_notebook_shows_the_page_in_a_frame():
    result = solved()
    page = re.fullmatch(r'<iframe [^<>]* srcdoc="([^"<>]*)"></iframe>', result._repr_html_())[1]
    assert html.unescape(page) == result.render("html")
