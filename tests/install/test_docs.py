"""Runs the examples in README.md and docs/. docs/install.md says how blocks are marked."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

ROOT = Path(__file__).parents[2]
PAGES = [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"^(?:<!-- ([^\n]*?) -->\n+)?```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
COMMAND = r"(\$ )?((build/)?routeproof|make|cmake|python3?|pip|scripts/\S+) .*"
CPP_PROJECT = """
cmake_minimum_required(VERSION 3.22)
project(example CXX)
find_package(routeproof REQUIRED)
add_executable(example example.cpp)
target_link_libraries(example PRIVATE routeproof::routeproof)
"""


class Block(NamedTuple):
    mark: str
    language: str
    text: str


def blocks_of(page):
    return [Block(*found) for found in BLOCK.findall(page.read_text(encoding="utf-8"))]


class Reader:
    """Follows one page from top to bottom, in a folder with examples/ and build/routeproof."""

    def __init__(self, folder, prefix):
        self.folder = folder
        self.names = {"__name__": "__main__"}
        path = [prefix / "bin", Path(sys.executable).parent, os.environ["PATH"]]
        self.environment = os.environ | {
            "PATH": os.pathsep.join(map(str, path)),
            "CMAKE_PREFIX_PATH": str(prefix),
        }
        shutil.copytree(ROOT / "examples", folder / "examples")
        (folder / "build").mkdir()
        (folder / "build" / "routeproof").symlink_to(prefix / "bin" / "routeproof")

    def follow(self, block):
        if block.mark.startswith("not run: "):
            return
        if block.mark.startswith("file: "):
            self.write(block.mark.removeprefix("file: "), block.text)
        elif block.language in ("sh", "bash"):
            self.shell(block.text)
        elif block.language == "python":
            exec(compile(block.text, "<example>", "exec"), self.names)
        elif block.language == "cpp":
            self.write("cpp/CMakeLists.txt", CPP_PROJECT)
            self.write("cpp/example.cpp", block.text)
            self.shell("cmake -S cpp -B cpp/build -G Ninja; ninja -C cpp/build; cpp/build/example")

    def write(self, name, text):
        (self.folder / name).parent.mkdir(exist_ok=True)
        (self.folder / name).write_text(text, encoding="utf-8")

    def shell(self, script):
        command = ["bash", "-euo", "pipefail", "-c", script]
        subprocess.run(command, env=self.environment, stdin=subprocess.DEVNULL, check=True)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_run(page, prefix, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    reader = Reader(tmp_path, prefix)
    for block in blocks_of(page):
        reader.follow(block)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_no_command_is_in_a_block_that_is_never_run(page):
    prose = BLOCK.sub("", page.read_text(encoding="utf-8"))
    assert not re.search(rf"^ {{4}}{COMMAND}", prose, re.MULTILINE), "put it in a ```sh block"
    for block in blocks_of(page):
        if block.language in ("", "console", "shell") and not block.mark:
            assert not re.search(rf"^{COMMAND}", block.text, re.MULTILINE), "make it a ```sh block"


@pytest.mark.parametrize("language", ["sh", "python"])
def test_a_broken_example_fails(language, prefix, tmp_path):
    page = tmp_path / "page.md"
    page.write_text(f"<!-- not run: why -->\n```sh\nfalse\n```\n\n```{language}\nfalse\n```\n")
    marked, broken = blocks_of(page)
    reader = Reader(tmp_path, prefix)
    reader.follow(marked)
    with pytest.raises((subprocess.CalledProcessError, NameError)):
        reader.follow(broken)
