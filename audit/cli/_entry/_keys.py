"""What a typed line means, and what is odd about a reading."""

import re
from collections.abc import Collection

from audit._errors import AuditError
from audit.election._contest import Contest
from audit.election._marks import (
    ABSENT,
    INVALID_WRITE_IN,
    OVERVOTE,
    UNDECIDED,
    WRITE_IN,
    Marks,
    as_marks,
)
from audit.election._rules import RULES
from audit.formats.inputs._choices import parse_choice

# No key is y or n, which people would press for the choices Yes and No.
HELP = """\
Type one of these, then Enter:
  2        the choice with that number; its full name also works
  1 3      several marks; in a ranked contest, first choice first
  3 0 1+2  in a ranking, 0 is a skipped rank and + joins marks at one rank
  0        No vote: the contest is on the card, and nothing is marked
  o        Overvote; or type all the marks
  w        Write-in
  i        Invalid write-in: one that the law does not count
  d        No consensus: the board cannot agree. That counts as the worst case
  id 1-4-7 the card in this place bears that id, and not the one that is listed
  x        Not on card
  m        Not found: the card is missing. Never read another in its place"""
BATCH_HELP = """\
Type one of these, then Enter:
  120      a candidate's votes, even if 0; 50+50+20 adds up piles
  w 3      3 write-ins; d 2 is 2 cards on which the board cannot agree
  x        the contest is on none of the cards: 0 for everyone
  m        Not found: the batch is missing"""
MOVES_HELP = """\
  # text   add a comment on this {unit}
  b        back one step; from the first, to the {unit} before
  s        skip this {unit} for now
  l        list what is left to read
  g 12     go to number 12 of that list, or to the card with that imprinted id
  q        stop; all that was saved is kept
Enter alone keeps an answer that is shown in [brackets]."""

_KEYS_ONLY = re.compile(r"[0-9owi\s,;>+]+")


def marks_typed(line: str, contest: Contest) -> Marks:
    """Keys, or else names as on a readings sheet. A number is always a place in the list."""
    keys = line.lower()
    if is_name(line, contest):
        return ((line,),)
    if keys in ("x", "d"):
        return ABSENT if keys == "x" else UNDECIDED
    if not (_KEYS_ONLY.fullmatch(keys) and re.search("[0-9]|^[owi]$|[ ,;>+]", keys)):
        return _named(line, contest)
    # With under ten choices each key is one character, and spaces are not needed.
    key = "[0-9]|[owi]" if len(numbered(contest)) < 10 else "[0-9]+|[owi]"
    groups = re.findall(rf"(?:{key})(?:\s*\+\s*(?:{key}))*", keys)
    ranks = [re.findall(key, group) for group in groups]
    if not ranks:
        raise AuditError(_expected(contest))
    if not RULES[contest.rule].ranked:
        ranks = [[typed for rank in ranks for typed in rank]]
    return as_marks([_rank(rank, contest) for rank in ranks])


def numbered(contest: Contest) -> tuple[str, ...]:
    """The names on the paper. Those who have withdrawn come last."""
    return tuple(dict.fromkeys([*contest.votes, *contest.withdrawn]))


def is_name(line: str, contest: Contest) -> bool:
    """A candidate called "B" is chosen by B, and b still goes back."""
    return line in numbered(contest) and not line.isdecimal() and line != line.lower()


def _named(line: str, contest: Contest) -> Marks:
    try:
        return parse_choice(line, contest)
    except AuditError as error:
        raise AuditError(f"{error.message} {_expected(contest)}") from error


def _expected(contest: Contest) -> str:
    return f"Type a number from 1 to {len(numbered(contest))}, or ? for the other keys."


def _rank(keys: list[str], contest: Contest) -> list[str]:
    if keys == ["0"]:
        return []
    if len(keys) > 1 and {"0", "o"}.intersection(keys):
        raise AuditError("0 and o cannot be joined with other marks.")
    ((write_in,),) = parse_choice(WRITE_IN, contest)
    known = {str(n): name for n, name in enumerate(numbered(contest), 1)}
    known |= {"o": OVERVOTE, "w": write_in, "i": INVALID_WRITE_IN}
    names: list[str] = []
    for key in keys:
        if key not in known:
            raise AuditError(f"there is no choice {key[:20]}. {_expected(contest)}")
        if known[key] in names and known[key] not in (write_in, INVALID_WRITE_IN):
            raise AuditError(f"{key} is there twice. Type each mark once.")
        names.append(known[key])
    return names


def numbers_typed(line: str, known: Collection[int]) -> set[int]:
    """Numbers and ranges, as in "1-4 9". A range may pass over numbers that are not known."""
    found = set()
    for part in re.split(r"[\s,;]+", re.sub(r"\s*-\s*", "-", line.strip(" ,;"))):
        ends = (
            [int(n) for n in part.split("-")] if re.fullmatch(r"\d{1,6}(-\d{1,6})?", part) else []
        )
        if not ends or ends[0] > ends[-1] or not all(end in known for end in ends):
            what = f'"{part[:20]}" is not in the list' if part else "nothing was typed"
            raise AuditError(f"{what}. Type numbers, as in 1-4 9, or ? for the other keys.")
        found |= {number for number in known if ends[0] <= number <= ends[-1]}
    return found
