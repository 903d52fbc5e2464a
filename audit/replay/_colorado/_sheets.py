"""Which sheet of the results workbook lists which contest's draws.

Sheet names are cut short, lose words, or give only a county and a party, and not every year has
an index. So a sheet is also judged by what it holds.
"""

from collections import Counter
from collections.abc import Mapping
from difflib import SequenceMatcher

from audit.formats.tables._spelling import squash
from audit.replay._account import Account
from audit.replay._colorado._tables import Draw, Figures, Snapshot, errors_of
from audit.sampling._sha256 import tries

_PROBES = 5


def draws_by_contest(
    workbook: Snapshot,
    selected: Mapping[str, Counter[str]],
    counties: Mapping[str, list[str]],
    seed: str | None,
    findings: Account,
) -> dict[str, list[Draw]]:
    index = {
        squash(row["contestname"]): squash(row["sheetname"])
        for row in workbook.file.rows("contestname", "sheetname")
    }
    errors = [errors_of(draws) for _, draws in workbook.sheets]
    pairs = []
    for figures in workbook.targeted:
        name = squash(figures.title)
        first = set(tries(seed, figures.cards, _PROBES).tolist()) if seed and figures.cards else ()
        held_in = set(map(squash, counties.get(figures.name, ())))
        for place, (sheet, draws) in enumerate(workbook.sheets):
            probes, title = draws[:_PROBES], squash(sheet.name)
            clues = (
                3 * (name == squash(sheet.rows[0][0]) or index.get(name) == title),
                3 * (sum(d.key in selected.get(figures.name, ()) for d in probes) > 2),
                3 * (sum(d.number in first for d in draws[: 3 * _PROBES]) > 2),
                2 * _named_after(title, figures),
                len(draws) == figures.draws,
                bool(held_in) and squash(probes[0].county) in held_in,
            )
            if sum(clues) >= 2 or len(draws) == figures.draws:
                likeness = SequenceMatcher(None, title, name).ratio()
                merit = sum(clues) + (errors[place] == figures.errors) + likeness
                pairs.append((merit, figures.name, place))
    found: dict[str, list[Draw]] = {}
    taken = set()
    for _, name, place in sorted(pairs, key=lambda pair: -pair[0]):
        if name not in found and place not in taken:
            found[name] = workbook.sheets[place][1]
            taken.add(place)
    for place, (sheet, _) in enumerate(workbook.sheets):
        if place not in taken:
            findings.unchecked(f"{sheet.label} lists draws, but fits no targeted contest.")
    return found


def _named_after(title: str, figures: Figures) -> bool:
    """Whether the title is the contest's name with letters left out."""
    letters = iter(squash(figures.title))
    return len(title) > 3 and all(letter in letters for letter in title)
