"""Runs other solvers on a case, each in a process of its own, and judges their answers."""

import contextlib
import importlib.metadata
import json
import os
import signal
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import measure
import solomon
from cases import Case
from measure import RivalRun


@dataclass(frozen=True)
class Rival:
    package: str
    script: str
    #: Whether it can prove a plan optimal.
    exact: bool = True
    #: Seconds past the limit in which to hand in a plan. A proof that late does not count.
    grace: float = 0.5


RIVALS = {
    "CP-SAT": Rival("ortools", "rival_cpsat.py"),
    "VRPy": Rival("vrpy", "rival_vrpy.py"),
    "PyVRP": Rival("pyvrp", "rival_pyvrp.py", exact=False, grace=measure.GRACE_SECONDS),
}


def version(name: str) -> str | None:
    """None unless this interpreter has the rival."""
    try:
        return importlib.metadata.version(RIVALS[name].package)
    except importlib.metadata.PackageNotFoundError:
        return None


def run_script(command: list[str], seconds: float, folder: Path) -> int | None:
    """The exit code, or None if the script was killed. Its clock starts with its first line."""
    with (
        (folder / "errors").open("w") as errors,
        subprocess.Popen(
            command,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=errors,
            env={**os.environ, "TMPDIR": str(folder)},
            start_new_session=True,
        ) as process,
    ):
        assert process.stdout
        process.stdout.readline()
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.communicate(timeout=seconds)
            return process.returncode
        # The whole group, since VRPy runs CBC as a program.
        os.killpg(process.pid, signal.SIGKILL)
        return None


def judged(case: Case, answer: dict[str, Any], cost: float | None) -> RivalRun:
    """`cost` is that of the answer's plan according to `check`."""
    run = RivalRun("no plan", answer["seconds"], cost)
    run.lower_bound = None if answer["bound"] is None else answer["bound"] / 10
    if cost is not None:
        closed = run.lower_bound is not None and run.lower_bound > cost - 1e-6
        run.status = "optimal" if closed else "feasible"
    elif answer["routes"]:
        run.status, run.faults = "failed", ["the plan fails `check`"]
    run.faults += measure.value_faults(
        measure.Outcome(case, status=run.status, objective=cost, lower_bound=run.lower_bound)
    )
    if run.status == "optimal" and answer["seconds"] > case.time_limit:
        run.status = "late"
    return run


def solve(program: Path, case: Case, name: str) -> RivalRun:
    rival = RIVALS[name]
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        problem, target, plan = folder / "problem.txt", folder / "answer.json", folder / "plan.sol"
        solomon.read(case.path, case.customers).write(problem)
        script = Path(__file__).with_name(rival.script)
        command = [sys.executable, *map(str, (script, problem, case.time_limit, target))]
        code = run_script(command, case.time_limit + rival.grace, folder)
        if code is None:
            return RivalRun("killed", case.time_limit)
        if code != 0:
            last_line = (folder / "errors").read_text(errors="replace").splitlines()[-1:]
            return RivalRun("failed", faults=[f"exit code {code}: {' '.join(last_line)}"])
        answer = json.loads(target.read_text(encoding="utf-8"))
        with plan.open("w", encoding="utf-8") as file:
            for number, route in enumerate(answer["routes"], start=1):
                print(f"Route #{number}:", *route, file=file)
        cost = measure.checked_cost(program, case, plan) if answer["routes"] else None
        return judged(case, answer, cost)
