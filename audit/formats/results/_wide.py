"""Results with a column for each candidate, and a row for each place or contest."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import product
from pathlib import PurePath
from typing import TypeAlias

from audit._words import quoted
from audit.formats.inputs._candidates import is_no_candidate, is_write_in, without_party
from audit.formats.results import _headings as kinds
from audit.formats.results._headings import key_of, kind_of
from audit.formats.results._lines import Line, table_of
from audit.formats.results._parts import FEWEST_FOR_A_SUM
from audit.formats.tables._gather import table_in
from audit.formats.tables._headers import HEADER_WITHIN, Header
from audit.formats.tables._layouts import BATCH, CANDIDATE, CONTEST, CONTESTS, VOTES, Layout, spells
from audit.formats.tables._numbers import whole_number
from audit.formats.tables._rows import Notes, Table
from audit.formats.tables._sources import Source
from audit.formats.tables._spelling import squash, words
from audit.formats.tables._tables import ReadOptions, Sheet
from audit.formats.tables._totals import is_totals_label

Namer: TypeAlias = Callable[[Sequence[str]], str | None]
"""Gives the contest of some candidates, if it is known from outside the file."""

# Like votes by batch, it has one column that names a row, and any other may be a candidate's.
_LAYOUT = Layout("results", "audit load contests", "", (BATCH,), ())
_JOINED = re.compile(r"(.+)(?: [-–—] |: | \| )(.+)")
_COUNT_OF = re.compile(r"[ _]+(total votes|votes|hand count)$", re.IGNORECASE)
_ALSO_SURNAMES = {"ward", "page", "post", "place", "parish", "box", "stage", "early", "rank"}
_PLACES = (kinds.PART, kinds.RACE, kinds.ID)


def wide_table(
    source: Source,
    sheet: Sheet,
    options: ReadOptions,
    added: Sequence[str],
    name: Namer,
    notes: Notes,
) -> Table | None:
    """The sheet with a row for each candidate's cell, or None if it is of another shape."""

    def is_label(text: str) -> bool:
        ours = any(spells(column, text) for column in (CONTEST, *CONTESTS.optional))
        return (ours or kind_of(text) in _PLACES or key_of(text) in added) and not is_write_in(text)

    top = sheet.rows[:HEADER_WITHIN]
    index = next(
        (i for i, r in enumerate(top) if sum(map(bool, r)) > 1 and any(map(is_label, r))), -1
    )
    if index < 0 or any(spells(CANDIDATE, c) and kind_of(c) != kinds.PARTY for c in top[index]):
        return None
    index, cells, above = _header_rows(sheet, index, is_label)
    below = sheet.rows[index + 1 :]

    def column(at: int) -> list[str]:
        return [row[at] for row in below if at < len(row) and row[at]]

    def is_about(at: int) -> bool:
        wordy = column(at) and not any(re.match(r"\W*\d", text) for text in column(at))
        return is_label(cells[at]) or kind_of(cells[at]) == kinds.PARTY or bool(wordy)

    labels = [at for at, text in enumerate(cells) if text and is_about(at)]
    heads = {
        at: _split(text, above[at]) for at, text in enumerate(cells) if text and at not in labels
    }
    people = [at for at in heads if _is_candidate(heads[at][1])]
    if sum(bool(column(at)) for at in people) < 2 or not labels:
        return None
    header = Header(index, cells, {BATCH: labels[:1]}, ())
    table = table_in(source, sheet, header, _LAYOUT, options, notes)
    for at, text in enumerate(cells):
        among = at >= max(people[0] - 1, 1) and all(map(str.isdigit, column(at)))
        if among and squash(text) in _ALSO_SURNAMES and key_of(text) not in added:
            table.fault(
                f'"{text}" could be a candidate. If so, head the column with the full name. If '
                f'not, give --add-over "{text}".'
            )
    _check_candidates(table, heads, people)
    bare = [heads[at][1] for at in people if not heads[at][0]]
    title = ""
    if bare and not any(spells(CONTEST, cells[at]) for at in labels):
        title = name(bare) or _title(table)
        table.warn(f'{quoted(bare)} were read as the choices of one contest, "{title}".')
        named = [words(text) for text in bare if not is_write_in(text)]
        questions = [tuple(n[:-1]) if n[-1:] in (["yes"], ["no"]) else None for n in named]
        if len(set(questions)) > 1:
            table.fault('the columns are of several contests. Head each "CONTEST - CANDIDATE".')
    return table_of(source, sheet, _lines(table, labels, heads, people, title), notes)


def _header_rows(
    sheet: Sheet, index: int, is_label: Callable[[str], bool]
) -> tuple[int, list[str], list[str]]:
    """The header's row and cells, and the contest that stands above each cell, if one does."""
    width = max(map(len, sheet.rows[max(index - 1, 0) : index + 2]))
    before, own, after = (
        [*(sheet.rows[i] if 0 <= i < len(sheet.rows) else ()), *[""] * width][:width]
        for i in (index - 1, index, index + 1)
    )
    labels = [at for at, text in enumerate(own) if is_label(text)]
    numbers = any(whole_number(text) is not None for text in after)
    if sum(map(bool, after)) > 1 and not numbers and not any(after[at] for at in labels):
        index, over = index + 1, [own[at] for at, text in enumerate(after) if text]
        # If no name spans several cells, the second row only describes the first, as parties do.
        if not all(over) or len(set(over)) < len(over):
            before, own = own, [own[at] if at in labels else text for at, text in enumerate(after)]
    above, current, by_method = [], "", set()
    for at, text in enumerate(before):
        current = "" if at in labels else text or current
        above.append(current)
        if current and kind_of(own[at]) == kinds.METHOD:
            by_method.add(current)
    # Under a candidate's name may stand a column for each way of voting, and then their total.
    for at, text in enumerate(own):
        if above[at] in by_method and is_totals_label(text):
            by_method.remove(above[at])
            own[at], above = above[at], ["" if name == above[at] else name for name in above]
    return index, own, above


def _check_candidates(table: Table, heads: dict[int, tuple[str, str]], people: list[int]) -> None:
    """A total under a header that we do not know would win, and an empty column would be lost."""
    last = people[-1]
    rivals = [at for at in people[:-1] if heads[at][0] == heads[last][0]]
    spoilt = [at for at in heads if kind_of(heads[at][1]) in (kinds.UNDER, kinds.OVER)]

    def sums(places: list[int]) -> list[int]:
        return [sum(whole_number(row.cells[at]) or 0 for at in places) for row in table.rows]

    own = sums([last])
    telling = len(rivals) > 1 and len(set(own)) > 1 and sum(own) >= FEWEST_FOR_A_SUM
    if telling and own in (sums(rivals), sums(rivals + spoilt)):
        table.fault(
            f'"{heads[last][1]}" is the sum of the other columns. Head it "Total", or if it is a '
            "candidate, move it to the left."
        )
    for at in people:
        if not any(row.cells[at] for row in table.rows):
            table.fault(f'the column "{heads[at][1]}" is empty. Fill it in, or delete it.')


def _split(header: str, above: str) -> tuple[str, str]:
    if _is_candidate(header):
        header = _COUNT_OF.sub("", header[:500])
    joined = _JOINED.fullmatch(header[:500])
    if above or not joined or without_party(header) == joined[1] or is_write_in(joined[1]):
        return above, header
    return joined[1], joined[2]


def _is_candidate(text: str) -> bool:
    other = is_no_candidate(text) or spells(VOTES, text) or is_totals_label(text)
    return is_write_in(text) or kind_of(text) == kinds.UNKNOWN and not other


def _title(table: Table) -> str:
    above = table.sheet.rows[: table.header.index]
    titles = [row[0] for row in above if any(row[:1]) and not any(row[1:])]
    if len(titles) == 1:
        return titles[0]
    named = table.sheet.name and not re.fullmatch(r"(sheet|results?) ?\d*", table.sheet.name, re.I)
    return table.sheet.name if named else PurePath(table.source.parts[-1]).stem


def _lines(
    table: Table,
    labels: Sequence[int],
    heads: dict[int, tuple[str, str]],
    people: Sequence[int],
    title: str,
) -> Iterator[Line]:
    header = table.header.cells
    named = next((at for at in labels if spells(CONTEST, header[at])), None)
    owners = dict.fromkeys(heads[at][0] for at in people)

    def contest(cells: list[str], owner: str) -> str:
        return owner or title or ("" if named is None else cells[named])

    # An empty cell is a fault only where the row and the column both have votes of the contest.
    filled = {
        (contest(r.cells, heads[at][0]), at) for r in table.rows for at in people if r.cells[at]
    }
    for row, owner in product(table.rows, owners):
        name = contest(row.cells, owner)
        own = [at for at in heads if heads[at][0] == owner]
        if not any(row.cells[at] for at in own if at in people):
            continue
        about = {header[at]: row.cells[at] for at in labels if at != named}
        about |= {
            heads[at][1]: row.cells[at] for at in own if kind_of(heads[at][1]) == kinds.BALLOTS
        }
        for at in sorted(own, key=lambda at: is_totals_label(heads[at][1])):
            text = heads[at][1]
            beside = kind_of(text) in (kinds.UNDER, kinds.OVER) or is_totals_label(text)
            if (name, at) in filled or beside and row.cells[at] and text not in about:
                cells = {CONTEST: name, CANDIDATE: text, VOTES: row.cells[at], **about}
                yield Line(f"row {row.index + 1}", cells)
