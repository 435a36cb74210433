"""What `cmake --install` installs. test_docs.py builds the programs in the docs against it."""

import re
import subprocess

import routeproof


def test_the_command_is_installed(prefix):
    printed = subprocess.check_output([prefix / "bin" / "routeproof", "--version"], text=True)
    assert routeproof.__version__ in printed


def test_no_dependency_shows_in_the_headers(prefix, root):
    headers = sorted((prefix / "include" / "routeproof").iterdir())
    assert len(headers) == len(list((root / "include" / "routeproof").iterdir()))
    for header in headers:
        for included in re.findall(r"#include (\S+)", header.read_text()):
            assert re.fullmatch(r'<[a-z_]+>|"routeproof/[a-z_]+\.hpp"', included), header.name


def test_a_missing_package_stops_the_build_with_the_line_that_installs_it(root, tmp_path):
    command = ["cmake", "-S", root, "-B", tmp_path, "-DCMAKE_DISABLE_FIND_PACKAGE_hwy=ON"]
    run = subprocess.run(command, capture_output=True, text=True)
    assert run.returncode != 0
    assert "sudo apt-get install libhwy-dev\n" in run.stderr
