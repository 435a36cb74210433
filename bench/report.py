"""Turns outcomes into progress lines and Markdown tables."""

from collections.abc import Callable, Sequence
from statistics import fmean, geometric_mean, median

from measure import Outcome

Cell = str | float | None


def speed_ratio(outcome: Outcome) -> float | None:
    other = outcome.case.other_seconds
    return other / outcome.seconds if other and outcome.status == "optimal" else None


#: Heading, decimals and content. A column that is empty in every row is left out.
COLUMNS: list[tuple[str, int, Callable[[Outcome], Cell]]] = [
    ("instance", 0, lambda o: o.case.name),
    ("status", 0, lambda o: o.status),
    ("cost", 2, lambda o: o.objective),
    ("best known", 2, lambda o: o.case.best_known),
    ("PyVRP", 2, lambda o: o.pyvrp_objective),
    ("bound", 2, lambda o: o.lower_bound),
    ("before cuts", 2, lambda o: o.stats.get("root_bound_before_cuts")),
    ("published before cuts", 1, lambda o: o.case.bound_before_cuts),
    ("root bound", 2, lambda o: o.stats.get("root_bound")),
    ("published root bound", 1, lambda o: o.case.bound_with_cuts),
    ("nodes", 0, lambda o: o.stats.get("nodes")),
    ("seconds", 2, lambda o: o.seconds),
    ("their seconds", 1, lambda o: o.case.other_seconds),
    ("speed ratio", 1, speed_ratio),
    ("MB", 0, lambda o: o.megabytes),
    ("seconds without proof", 2, lambda o: o.seconds_without_proof),
    ("verified", 0, lambda o: o.verified),
    ("check seconds", 2, lambda o: o.check_seconds),
    ("check MB", 0, lambda o: o.check_megabytes),
    ("proof kB", 0, lambda o: o.proof_kilobytes),
    ("WRONG", 0, lambda o: "; ".join(o.faults) or None),
]


def text(cell: Cell, decimals: int = 2) -> str:
    if cell is None:
        return "-"
    return cell.replace("|", "\\|") if isinstance(cell, str) else f"{cell:.{decimals}f}"


def markdown(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    rule = ["---"] + ["---:"] * (len(headings) - 1)
    return "".join(f"| {' | '.join(row)} |\n" for row in [headings, rule, *rows])


def progress_line(outcome: Outcome) -> str:
    line = (
        f"{outcome.case.name:<14} {outcome.status:<9} {outcome.seconds:8.2f} s"
        f" {outcome.megabytes:5.0f} MB  cost {text(outcome.objective):>9}"
        f"  known {outcome.case.best_known:9.2f}  bound {text(outcome.lower_bound):>9}"
        f"  root {text(outcome.stats.get('root_bound')):>9}"
        f"  nodes {text(outcome.stats.get('nodes'), 0)}"
    )
    if outcome.check_seconds is not None:
        line += f"  check {outcome.check_seconds:.2f} s  {text(outcome.proof_kilobytes, 0)} kB"
    return line + "".join(f"\n  *** WRONG: {fault}" for fault in outcome.faults)


def instance_table(outcomes: list[Outcome]) -> str:
    shown = [column for column in COLUMNS if any(column[2](o) is not None for o in outcomes)]
    rows = [[text(cell(o), decimals) for _, decimals, cell in shown] for o in outcomes]
    return markdown([heading for heading, _, _ in shown], rows)


def quality(solver: str, percentages: list[float | None]) -> list[str]:
    found = [percent for percent in percentages if percent is not None]
    if not found:
        return []
    return [
        (
            f"{solver}: {len(found)} plans, above the best known by {fmean(found):.3f}% on average"
            f" and {max(found):.3f}% at most."
        )
    ]


def proven(outcomes: list[Outcome]) -> int:
    return sum(o.status == "optimal" and not o.faults for o in outcomes)


def certificates(outcomes: list[Outcome]) -> list[str]:
    sizes = [o.proof_kilobytes for o in outcomes if o.proof_kilobytes]
    if not sizes:
        return []
    claims = [o.verified for o in outcomes if not o.faults]
    checks = [o.check_seconds / o.seconds for o in outcomes if o.check_seconds]
    mean_check = geometric_mean(checks)
    lines = [
        f"Verified: {claims.count('optimal')} optimal, {claims.count('bound')} bounds.",
        f"Check over solve: {mean_check:.2f} in geometric mean, {max(checks):.2f} at most.",
        f"Certificate size: {median(sizes):.0f} kB in the median, {max(sizes):.0f} kB at most.",
    ]
    if costs := [o.seconds / o.seconds_without_proof for o in outcomes if o.seconds_without_proof]:
        percent = 100 * (geometric_mean(costs) - 1)
        lines.append(f"Cost of writing, on {len(costs)} proofs: {percent:+.1f}% in geometric mean.")
    return lines


def summary(outcomes: list[Outcome]) -> str:
    seconds = [o.seconds for o in outcomes]
    wrong = sum(bool(o.faults) for o in outcomes)
    lines = [
        f"Proven: {proven(outcomes)} of {len(outcomes)}. Wrong or failed: {wrong}.",
        f"Seconds, unproven runs included: {sum(seconds):.1f} in all, {max(seconds):.1f} at most.",
        f"Geometric mean: {geometric_mean(seconds):.2f} s.",
        f"Peak memory: {max(o.megabytes for o in outcomes):.0f} MB.",
        *quality("routeproof", [o.percent_above_best(o.objective) for o in outcomes]),
        *quality("PyVRP", [o.percent_above_best(o.pyvrp_objective) for o in outcomes]),
        *certificates(outcomes),
    ]
    if ratios := [ratio for ratio in map(speed_ratio, outcomes) if ratio]:
        lines.append(f"Speed ratio on {len(ratios)} proofs: {geometric_mean(ratios):.1f}.")
    if compared := [o for o in outcomes if o.case.bound_before_cuts]:
        agreed = sum(not o.faults and o.seconds < o.case.time_limit for o in compared)
        lines.append(f"Finished with the published root bounds: {agreed} of {len(compared)}.")
    return "".join(f"- {line}\n" for line in lines)


def ablation_table(variants: dict[str, list[Outcome]]) -> str:
    """One row for each variant, with its time relative to the first."""
    means = {name: geometric_mean(o.seconds for o in runs) for name, runs in variants.items()}
    baseline = next(iter(means.values()))
    rows = [
        [
            name,
            f"{proven(runs)} of {len(runs)}",
            text(sum(o.seconds for o in runs), 1),
            text(means[name]),
            text(means[name] / baseline),
        ]
        for name, runs in variants.items()
    ]
    return markdown(["setting", "proven", "seconds", "geometric mean", "times the default"], rows)
