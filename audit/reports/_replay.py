"""A replay as one page, for a reader who has never seen an audit."""

from functools import partial
from typing import TYPE_CHECKING

from audit._findings import MEANINGS, Kind
from audit._words import percent, plural, risk_text
from audit.replay._results import ContestReplay, Hindsight, Replay
from audit.reports._pages import render
from audit.reports._svg import plot
from audit.risk._evidence import DEFAULT_METHODS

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
        about=replay.about,
        rows=contest_rows(replay),
        in_words=hindsight_in_words(replay),
        usual=partial(_usual, replay),
        verdict=replay.check.verdict.value,
        meaning=MEANINGS[replay.check.verdict],
        findings={k.value: [f.sentence for f in findings if f.kind is k] for k in Kind},
        draws=sum(contest.check.draws for contest in replay.contests),
        matched=sum(contest.check.draws_matched for contest in replay.contests),
        limits=sorted({contest.risk_limit for contest in replay.contests if contest.limit_stated}),
        tested=tested,
        plots=[
            (contest, plot(f"hindsight {i}", partial(_risk_paths, contest, replay.about.unit)))
            for i, contest in enumerate(largest)
        ],
    )


def contest_rows(replay: Replay) -> list[tuple[ContestReplay, tuple[str, int, int, str, str]]]:
    """Those that differ come first."""
    rows = []
    for contest in sorted(replay.contests, key=lambda contest: not contest.differs):
        name, draws, matched, published, ours = contest.check.cells
        if contest.risk_matches and ours != published:
            ours += " (matches)"
        rows.append((contest, (name, draws, matched, published, ours)))
    return rows


def _usual(replay: Replay, contest: ContestReplay) -> Hindsight | None:
    """The test that an audit of ours uses unless it chooses another."""
    method = DEFAULT_METHODS.get(replay.about.kind)
    return next((test for test in contest.hindsight if test.method == method), None)


def hindsight_in_words(replay: Replay) -> list[str]:
    found, unit = [], replay.about.unit
    if planned := [contest for contest in replay.contests if contest.planned]:
        cards = plural(sum(contest.planned or 0 for contest in planned), "card")
        each = f", added up over {plural(len(planned), 'contest')}" * (len(planned) > 1)
        design = "comparing single cards that carry the contest with their CVRs"
        design = "polling" if replay.about.kind == "polling" else design
        draws = sum(contest.check.draws for contest in planned)
        whole = ", each of a whole batch" * (unit == "batch")
        drawn = f" The official sample has {plural(draws, 'draw')}{whole}." * bool(draws)
        found.append(
            f"By {design}, this program would have planned {cards} for the same margins{each}, "
            f"with a 90% chance to need no more.{drawn}"
        )
    tests = [test for contest in replay.contests if (test := _usual(replay, contest))]
    lead = "On the official draws, with repeats dropped, this program's usual test"
    if len(tests) > 1:
        met = sum(bool(test.stop) for test in tests)
        found.append(f"{lead} meets the risk limit in {met:,} of {plural(len(tests), 'contest')}.")
    elif tests and tests[0].stop:
        seen = plural(len(tests[0].risks), unit)
        found.append(f"{lead} meets the risk limit after {tests[0].stop:,} of {seen}.")
    elif tests:
        found.append(f"{lead} ends at a risk of {risk_text(tests[0].risks[-1])}, and would go on.")
    return found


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
