"""What the Python tests share. `make test` runs them on the package in the build folder."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
os.environ["MPLBACKEND"] = "agg"


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def examples():
    return ROOT / "examples"


@pytest.fixture(scope="session")
def build():
    return Path(os.environ.get("ROUTEPROOF_BUILD", ROOT / "build"))
