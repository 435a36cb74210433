"""Problems from pandas and Excel."""

import datetime
import math

import numpy as np
import pandas as pd
import pytest

import routeproof
from routeproof import InputError

ONE_WAY = np.array([[0, 1.125, 9], [9, 0, 1.125], [1.125, math.inf, 0]])


def stops():
    return pd.DataFrame({"id": ["depot", 'a, "the" first', "NA"], "demand": [None, 1, 2]})


def test_a_frame_gives_what_its_file_gives(examples):
    from_file = routeproof.read(examples / "deliveries.csv", capacity=80, speed=25)
    frame = pd.read_csv(examples / "deliveries.csv", index_col="Name")
    problem = routeproof.from_dataframe(frame, capacity=80, speed=25)
    assert (problem.customers, problem.vehicles) == (from_file.customers, from_file.vehicles)


@pytest.mark.parametrize(
    "nine", [datetime.time(9), datetime.datetime(2030, 7, 4, 9), datetime.timedelta(hours=9)]
)
def test_times_from_excel(nine, tmp_path):
    import openpyxl

    book = openpyxl.Workbook()
    book.active.append(["id", "x", "y", "demand", "service", "earliest"])
    book.active.append([100, 0, 0, None, None, None])
    book.active.append([101, 3, 4, 1, datetime.timedelta(minutes=10, seconds=30), nine])
    book.save(tmp_path / "stops.xlsx")
    (customer,) = routeproof.from_dataframe(pd.read_excel(tmp_path / "stops.xlsx")).customers
    assert (customer.id, customer.service, customer.window) == ("101", 10.5, (540, math.inf))


def test_an_array_follows_the_rows_and_a_frame_its_labels():
    ids = list(stops()["id"])
    labelled = pd.DataFrame(ONE_WAY, index=ids, columns=ids)
    shuffled = [labelled.iloc[::-1, ::-1], labelled.iloc[::-1, [1, 0, 2]]]
    for matrix in (ONE_WAY, pd.DataFrame(ONE_WAY), pd.DataFrame(ONE_WAY, columns=ids), *shuffled):
        problem = routeproof.from_dataframe(stops(), distances=matrix)
        assert (problem.distances == ONE_WAY).all()


def test_a_fleet_and_the_plan_as_frames():
    fleet = pd.DataFrame({"vehicle": ["van", "bike"], "capacity": [3, 1], "fixed cost": [10, 0]})
    result = routeproof.solve(routeproof.from_dataframe(stops(), fleet=fleet, distances=ONE_WAY))
    assert result.objective == 13.375
    rows = result.to_dataframe()[["route", "vehicle", "id", "load"]].to_numpy().tolist()
    assert rows == [[1, "van", 'a, "the" first', 1], [1, "van", "NA", 3]]


def test_a_fault_is_named_with_its_frame_and_column():
    with pytest.raises(InputError, match=r'^stops:3:\d+: column "demand": "-1" is negative'):
        routeproof.from_dataframe(stops().replace(1, -1), distances=ONE_WAY)
    with pytest.raises(InputError, match=r"^fleet:2"):
        fleet = pd.DataFrame({"vehicle": ["van"], "capacity": ["much"]})
        routeproof.from_dataframe(stops(), fleet=fleet, distances=ONE_WAY)
    with pytest.raises(InputError, match="distances must be a matrix of numbers"):
        routeproof.from_dataframe(stops(), distances=np.full((3, 3), math.nan))
