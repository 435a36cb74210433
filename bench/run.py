"""Solves a named set of public instances, checks each plan and value, and writes the table.

Exits with 1 if any run fails or contradicts the reference tables. The quality sets also run PyVRP
if this interpreter has it. "Their seconds" are the 2008 paper's published times in the set `paper`,
and those of RouteOpt on CLP, given the optimum, in `routeopt-17`.
"""

import argparse
import importlib.util
import json
import os
import platform
import re
import shlex
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, replace
from pathlib import Path

import measure
import proofs
import report
from cases import SETS, Case

BUILD = Path(__file__).resolve().parent.parent / "build"


def argument_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("data", type=Path, help="the folder that holds reference.csv and the instances")
    add("name", choices=SETS, metavar="set", help=", ".join(SETS))
    add("--program", type=Path, default=BUILD / "routeproof", help="default: build/routeproof")
    add("--time-limit", type=float, metavar="SECONDS", help="for each run; default: the set's")
    add("--jobs", type=int, default=1, metavar="N", help="runs at a time (default: 1)")
    add("--only", default="", metavar="REGEX", help="only instances with this in their name")
    add("--set", action="append", default=[], metavar="NAME=VALUE", help="a tuning option")
    add(
        "--ablate",
        nargs="+",
        default=[],
        metavar="NAME[=VALUE]",
        help="repeat the set with each of these options in turn set to false, or to VALUE;"
        " threads=N stands for --threads N",
    )
    add("--proof-only", action="store_true", help="in the proofs sets, skip the plain solve")
    add("--out", type=Path, help="writes OUT.md and OUT.json (default: build/bench/SET)")
    return parser


def chosen_cases(arguments: argparse.Namespace) -> list[Case]:
    """Raises ValueError or OSError when the arguments cannot be used."""
    if arguments.jobs < 1:
        raise ValueError("--jobs must be at least 1")
    if not os.access(arguments.program, os.X_OK):
        raise ValueError(f"no program at {arguments.program}: run `make`, or give --program")
    cases = [c for c in SETS[arguments.name](arguments.data) if re.search(arguments.only, c.name)]
    if not cases:
        raise ValueError(f"no instance of {arguments.name} matches '{arguments.only}'")
    if arguments.time_limit is None:
        return cases
    return [replace(case, time_limit=arguments.time_limit) for case in cases]


def run_all(
    arguments: argparse.Namespace, cases: list[Case], settings: list[str], pyvrp: bool = False
) -> list[measure.Outcome]:
    program = arguments.program.resolve()

    def run_one(case: Case) -> measure.Outcome:
        if arguments.name.startswith("proofs"):
            outcome = proofs.solve(
                program, case, arguments.set + settings, not arguments.proof_only
            )
        else:
            outcome = measure.solve(program, case, arguments.set + settings)
        print(report.progress_line(outcome), flush=True)
        if pyvrp:
            outcome.pyvrp_objective = measure.solve_with_pyvrp(program, case)
        return outcome

    with ThreadPoolExecutor(arguments.jobs) as pool:
        return list(pool.map(run_one, cases))


def run_variants(
    arguments: argparse.Namespace, cases: list[Case]
) -> dict[str, list[measure.Outcome]]:
    pyvrp = arguments.name.startswith("quality")
    if pyvrp and importlib.util.find_spec("pyvrp") is None:
        print("PyVRP is not installed, so it is left out.")
        pyvrp = False
    variants = {"default": run_all(arguments, cases, [], pyvrp)}
    for option in arguments.ablate:
        setting = option if "=" in option else f"{option}=false"
        print(f"\nWith {setting}:")
        variants[setting] = run_all(arguments, cases, [setting])
    return variants


def hardware() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text() if info.exists() else "")
    return f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores"


def write_results(out: Path, variants: dict[str, list[measure.Outcome]]) -> None:
    command = shlex.join(["python3", *sys.argv])
    summary = report.summary(variants["default"])
    if len(variants) > 1:
        summary += "\n" + report.ablation_table(variants)
    table = report.instance_table(variants["default"])
    page = f"`{command}` on {hardware()}\n\n{summary}\n{table}"
    Path(f"{out}.md").write_text(page, encoding="utf-8")
    runs = {name: [asdict(o) for o in outcomes] for name, outcomes in variants.items()}
    raw = {"version": 1, "command": command, "hardware": hardware(), "runs": runs}
    Path(f"{out}.json").write_text(json.dumps(raw, indent=1, default=str), encoding="utf-8")
    print(f"\n{summary}\nWritten to {out}.md and {out}.json")


def main() -> int:
    parser = argument_parser()
    arguments = parser.parse_args()
    out = arguments.out or BUILD / "bench" / arguments.name
    try:
        cases = chosen_cases(arguments)
        out.parent.mkdir(parents=True, exist_ok=True)
    except (OSError, ValueError, re.error) as error:
        parser.error(str(error))
    variants = run_variants(arguments, cases)
    write_results(out, variants)
    wrong = sorted({o.case.name for outcomes in variants.values() for o in outcomes if o.faults})
    if wrong:
        print(f"*** WRONG OR FAILED: {' '.join(wrong)}", file=sys.stderr)
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
