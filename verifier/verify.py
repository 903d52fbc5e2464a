"""Check the public record of an audit, with nothing but Python's standard library.

    python3 verifier/verify.py record.zip --fingerprint 92c5cbc8...

This folder was written from docs/ alone and shares no code with `audit`. Start here: `check` takes
the steps that docs/record.md lists under "Verifying". Each other file names the page it follows.
"""

import argparse
import json
import sys
from collections.abc import Sequence
from itertools import zip_longest
from math import isclose
from pathlib import Path
from typing import Any
from zipfile import BadZipFile

import draws
from batches import Batches, weigh_batches
from journal import Journal, Readings
from populations import Comparison, Polling, Population
from record import Differs, Files, Inputs, Unchecked, require
from states import Measure
from weighted import Weighted, weigh_cards

EXIT_STATUS = {"reproduced": 0, "differs": 1, "incomplete": 3}
MALFORMED = (ArithmeticError, AttributeError, LookupError, TypeError, ValueError, BadZipFile)
UNSETTLED = {"continue", "hand-count"}  # Which of the two is advice.


def populations(inputs: Inputs, journal: Journal) -> tuple[Sequence[Population], list[int]]:
    """Each contest's population, and the items' weights if they have any."""
    if inputs.kind == "batch":
        batches = [Batches(inputs, given, journal) for given in inputs.contests]
        return batches, weigh_batches(inputs, batches, journal)
    if inputs.settings["sampler"] in ("weighted", "focused"):
        cards = [Weighted(inputs, given) for given in inputs.contests]
        return cards, weigh_cards(inputs, cards)
    kind = {"polling": Polling, "comparison": Comparison}[inputs.kind]
    return [kind(inputs, given) for given in inputs.contests], []


def check_result(measure: Measure, read: Readings, published: dict[str, Any]) -> str:
    of, inputs = measure.of, measure.of.inputs
    state, winners, risk = measure.verdict(read)
    draws, prefix = len(measure.sample), measure.prefix
    for needs in measure.journal.facts["rounds"][-1][3:] if draws else []:
        draws = max(min(draws, needs.get(of.name, draws)), len(prefix))
    cards = sum(inputs.place(item)[0].cards if inputs.kind == "batch" else 1 for item in prefix)
    ours = {"name": of.name, "winners": winners, "draws": draws, "draws_read": len(prefix)}
    ours |= {"cards_read": cards, "state": state, "risk": risk}
    if {state, published["state"]} == UNSETTLED:
        ours["state"] = published["state"]
    pairs = [(key, published[key], value) for key, value in ours.items()]
    pairs.append(("number of assertions", len(published["assertions"]), len(of.assertions)))
    for a, theirs, own in zip(of.assertions, published["assertions"], measure.risks, strict=False):
        pairs += [
            ("claim", theirs["claim"], a.claim),
            (f"risk that {a.claim}", theirs["risk"], own),
        ]
    for what, theirs, own in pairs:
        same = isclose(theirs, own, rel_tol=1e-8) if isinstance(own, float) else theirs == own
        require(same, f"results.json, {of.name}: the {what} should be {own}, not {theirs}")
    for n, theirs in enumerate(published["assertions"]):
        low, high = (theirs["margin_lower_bound"] + slack for slack in (-1e-7, 1e-7))
        within = measure.margin_reaches(n, low) and not measure.margin_reaches(n, high)
        require(within, f"results.json, {of.name}: the margin of assertion {n + 1} is wrong")
    return f"{of.name}: {ours['state']}, risk {risk:.6g}, winners: {'; '.join(winners) or 'none'}"


def check(path: Path, fingerprint: str | None, lines: list[str]) -> None:
    files = Files(path)
    inputs = Inputs(files)
    journal = Journal(files, inputs)
    results = json.loads(files.text("results.json"))["contests"]
    if inputs.version > 1:
        files.text("discrepancies.csv")
        lines.append("discrepancies.csv decides nothing. Only its checksum is checked here.")
    require(not files.unread, f"These are no part of a record: {sorted(files.unread)}")
    require(fingerprint in (None, journal.fingerprint), "The fingerprint is not the one you gave")
    lines += [f"{key}: {inputs.head[key]}" for key in ("fingerprint", "seed", "journal_hash")]
    draws.check_extra_batches(inputs, journal)
    if inputs.head["cvrs_withheld"]:
        if inputs.kind != "batch" and inputs.settings["sampler"] in ("sha256", "consistent"):
            draws.check_ranks(inputs, journal, [])
        raise Unchecked("Cast vote records are withheld, so samples and risks are not checked")
    contests, weights = populations(inputs, journal)
    draws.check_ranks(inputs, journal, weights)
    samples, read = draws.samples(inputs, journal, weights, contests), journal.readings()[1]
    unchecked = []
    for contest, published in zip_longest(contests, results):
        require(contest and published, "results.json has the wrong number of contests")
        try:
            measure = Measure(contest, journal, read, samples[contest.name])
            lines.append(check_result(measure, read, published))
        except Unchecked as reason:
            unchecked.append(str(reason))
    if unchecked:
        raise Unchecked("; ".join(unchecked))


def verify(path: Path, fingerprint: str | None = None) -> tuple[str, list[str]]:
    """The verdict, and the lines that explain it."""
    lines: list[str] = []
    try:
        check(path, fingerprint, lines)
    except Unchecked as reason:
        return "incomplete", [*lines, f"Not checked: {reason}"]
    except Differs as finding:
        return "differs", [*lines, str(finding)]
    except MALFORMED as error:
        return "differs", [*lines, f"The record is not in the documented form: {error!r}"]
    return "reproduced", lines


def main() -> int:
    parser = argparse.ArgumentParser(description="Check the public record of an audit.")
    parser.add_argument("record", type=Path, help="the zip, or the folder that it unpacks to")
    parser.add_argument("--fingerprint", type=str.lower, help="as published before the dice")
    arguments = parser.parse_args()
    if not arguments.record.exists():
        parser.error(f"{arguments.record} does not exist")
    verdict, lines = verify(arguments.record, arguments.fingerprint)
    for line in [*lines, f"Verdict: {verdict}"]:
        print("".join(c if c.isprintable() else ascii(c)[1:-1] for c in line))
    return EXIT_STATUS[verdict]


if __name__ == "__main__":
    sys.exit(main())
