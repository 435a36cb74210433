"""The C++ library, installed."""

import subprocess

import pytest


@pytest.fixture(scope="session")
def prefix(build, tmp_path_factory):
    """Where the library was installed, then moved: nothing in it may name its first place."""
    folder = tmp_path_factory.mktemp("install")
    subprocess.run(["cmake", "--install", build, "--prefix", folder / "first"], check=True)
    return (folder / "first").rename(folder / "moved")
