"""A replay as one page, for a reader who has never seen an audit."""

from functools import partial
from typing import TYPE_CHECKING

from audit._findings import MEANINGS, Kind
from audit._words import percent
from audit.replay._results import ContestReplay, Replay
from audit.reports._pages import render
from audit.reports._svg import plot

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_PLOTS = 3
_LOWEST_RISK_SHOWN = 1e-4


def replay_page(replay: Replay) -> str:
    tested = [contest for contest in replay.contests if contest.hindsight]
    largest = sorted(tested, key=lambda contest: -contest.check.draws)[:_MOST_PLOTS]
    findings = replay.check.gravest_first
    return render(
        "replay.html",
        replay=replay,
        verdict=replay.check.verdict.value,
        meaning=MEANINGS[replay.check.verdict],
        findings={k.value: [f.sentence for f in findings if f.kind is k] for k in Kind},
        draws=sum(contest.check.draws for contest in replay.contests),
        matched=sum(contest.check.draws_matched for contest in replay.contests),
        limits=sorted({contest.risk_limit for contest in replay.contests}),
        tested=tested,
        plots=[
            (contest, plot(f"hindsight {i}", partial(_risk_paths, contest, replay.unit)))
            for i, contest in enumerate(largest)
        ],
    )


def _risk_paths(contest: ContestReplay, unit: str, axes: "Axes") -> None:
    for test in contest.hindsight:
        risks = [1.0, *test.risks.clip(_LOWEST_RISK_SHOWN)]
        axes.plot(risks, drawstyle="steps-post", label=test.method)
    axes.axhline(contest.risk_limit, color="black", linewidth=1, linestyle="-", label="risk limit")
    axes.set_yscale("log")
    axes.yaxis.set_major_formatter(lambda share, _: percent(share))
    axes.locator_params(axis="x", integer=True)
    axes.set_xlim(left=0)
    axes.set_xlabel(f"{'Batches' if unit == 'batch' else 'Cards'} examined, repeats dropped")
    axes.set_ylabel("Measured risk")
    axes.legend(loc="center left", bbox_to_anchor=(1, 0.5))
