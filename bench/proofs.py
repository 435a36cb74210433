"""Measures certificates: what writing one costs, how long its check takes, and its size."""

import json
import tempfile
from dataclasses import replace
from pathlib import Path

import measure
from cases import Case

#: A check may take this many times the solve's time limit.
CHECK_LIMIT = 10


def check(program: Path, outcome: measure.Outcome, proof: Path) -> None:
    """Adds the check's figures to the outcome, and a fault unless it confirms the result."""
    case = outcome.case
    run = measure.Outcome(replace(case, time_limit=CHECK_LIMIT * case.time_limit))
    command = [str(program), "verify", str(case.path), str(proof), *case.problem_options, "--json"]
    code, out, err = measure.run_measured(command, run)
    outcome.proof_kilobytes = proof.stat().st_size / 1000
    outcome.check_seconds, outcome.check_megabytes = run.seconds, run.megabytes
    if code != 0:
        cause = json.loads(out)["failure"] if code == 1 else err.strip()
        outcome.faults.append(f"`verify` exits with {code}: {cause}")
        return
    report = json.loads(out)
    outcome.verified = report["claim"]
    if (report["objective"], report["lower_bound"]) != (outcome.objective, outcome.lower_bound):
        outcome.faults.append(f"the certificate proves something else: {report['statement']}")


def solve(program: Path, case: Case, settings: list[str], plain: bool) -> measure.Outcome:
    """Solves with a certificate and checks it; with `plain`, also solves without one."""
    with tempfile.TemporaryDirectory() as folder:
        proof = Path(folder) / "proof"
        options = (*case.solve_options, "--proof", str(proof))
        outcome = measure.solve(program, replace(case, solve_options=options), settings)
        outcome.case = case
        if outcome.status != "failed":
            check(program, outcome, proof)
    if plain:
        without = measure.solve(program, case, settings)
        outcome.faults += without.faults
        # A run that ends at the time limit says nothing of the cost of writing.
        if without.status == outcome.status == "optimal":
            outcome.seconds_without_proof = without.seconds
    return outcome
