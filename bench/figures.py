"""The arithmetic behind the summary: ratios to a rival, and where the time goes."""

from collections import defaultdict
from dataclasses import dataclass
from statistics import geometric_mean

from measure import Outcome


@dataclass(frozen=True)
class Comparison:
    """Ratios are geometric means of the rival's time over ours."""

    proven: int
    both_proven: int
    ratio_where_both_proved: float | None
    #: With the time limit for each run without a proof. A lower bound if we proved them all.
    ratio_at_limit: float


def compare(outcomes: list[Outcome], rival: str) -> Comparison:
    both, capped = [], []
    for ours in outcomes:
        theirs, limit = ours.rivals[rival].proof_seconds, ours.case.time_limit
        capped.append((theirs or limit) / (ours.seconds if ours.proven else limit))
        if ours.proven and theirs:
            both.append(theirs / ours.seconds)
    proven = sum(o.rivals[rival].proof_seconds is not None for o in outcomes)
    ratio = geometric_mean(both) if both else None
    return Comparison(proven, len(both), ratio, geometric_mean(capped))


def time_shares(outcomes: list[Outcome]) -> dict[str, float]:
    """Each part's share of the runs' time together, the largest first.

    The solver's timers leave out those nested in them, so their figures add up.
    """
    seconds: dict[str, float] = defaultdict(float)
    for outcome in outcomes:
        details = outcome.stats.get("details", {})
        timed = {name: value for name, value in details.items() if name.startswith("seconds.")}
        for name, value in timed.items():
            seconds[name.removeprefix("seconds.")] += value
        # The timers of several threads can exceed the clock.
        seconds["untimed"] += max(0, outcome.seconds - sum(timed.values()))
    total = sum(seconds.values())
    return {part: seconds[part] / total for part in sorted(seconds, key=lambda p: -seconds[p])}
