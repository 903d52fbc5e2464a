"""Small exports, and their records in a form that is easy to compare."""

import pytest

from audit._errors import AuditError
from audit.election._marks import as_text
from audit.formats.cvrs._conventions import Conventions
from audit.formats.cvrs._reading import read_cvrs
from audit.formats.tables._sources import walk

DOMINION_HEADER = """\
Made-up election,5.17.17.1,,,,,,,,
,,,,,Mayor (Vote For=1),Mayor (Vote For=1),Mayor (Vote For=1),Levy (Vote For=1),Levy (Vote For=1)
,,,,,José,Bo,WRITE IN,Yes,No
CvrNumber,TabulatorNum,BatchId,RecordId,BallotType,DEM,REP,,,
"""


def load(*paths, **keywords):
    return read_cvrs(list(walk(paths)), **keywords)


def flagged(path, flag, voids):
    return load(path, conventions=Conventions({flag: voids}))


def refusal(*paths):
    with pytest.raises(AuditError) as caught:
        load(*paths)
    return str(caught.value)


def saved(path, text, encoding="utf-8"):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.encode(encoding))
    return path


def places(records):
    pairs = zip(records.batch.tolist(), records.number.tolist(), strict=True)
    return [(*records.batches[batch], number) for batch, number in pairs]


def marks(records):
    """For each card, the marks of the contests that are on it."""
    return [
        {c.name: c.patterns[c.codes[card] - 1] for c in records.contests if c.codes[card]}
        for card in range(records.cards)
    ]


def choices(records):
    return [{name: as_text(found) for name, found in card.items()} for card in marks(records)]


def warned(records, words):
    return any(words in warning for warning in records.warnings)


def imprints(records):
    return records.imprints.decode().split("\n")[:-1]
