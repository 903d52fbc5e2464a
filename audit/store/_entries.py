"""Entries in bulk. A state has a million, but only a few thousand that differ but for their item.

So each of those is turned into JSON, or back, once. The journal holds every entry again: where its
text is that of the table's rows, it is not parsed.
"""

import json
import re
from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import accumulate, repeat
from operator import add
from typing import Any

from sqlalchemy import Connection

from audit._canonical import Spelled, canonical
from audit.election._audit import Entry
from audit.election._facts import facts_from_json

_START = '"entries":[['
_END = re.compile(r'"\]\](?=\}$|,"\w+":)')
_CACHE_KB = 200_000  # so that a large load does not write the index out again and again
_INSERT = "INSERT INTO entries (item, contest, seen, board, reason)"
_FEW = 100  # rows in one INSERT, within old SQLite's 999 parameters


class Entries:
    """`tails` are the distinct entries less their items, and `kinds` has a key for each entry."""

    def __init__(
        self, rows: Sequence[Entry], tails: Mapping[Any, tuple[Any, ...]], kinds: Sequence[Any]
    ) -> None:
        self.rows, self._tails, self._kinds = tuple(rows), tails, kinds

    @classmethod
    def of(cls, rows: Sequence[Entry]) -> "Entries":
        known: dict[Any, int] = {}
        kinds = [
            known.setdefault((contest, seen if type(seen) is tuple else id(seen), board, why), i)
            for i, (_, contest, seen, board, why) in enumerate(rows)
        ]
        return cls(rows, {i: rows[i][1:] for i in known.values()}, kinds)

    @classmethod
    def read(cls, connection: Connection) -> "Entries":
        items, texts = connection.exec_driver_sql(
            "SELECT json_group_array(item), "
            "group_concat(json_array(contest, seen, board, reason), char(10)) FROM entries"
        ).one()
        known: dict[str, str] = {}
        lines = texts.split("\n") if texts else []
        kinds, tails = list(map(known.setdefault, lines, lines)), {}
        for text in known:
            contest, seen, *rest = json.loads(text)
            tails[text] = facts_from_json("entries", [(0, contest, json.loads(seen), *rest)])[0][1:]
        whole = map(add, zip(json.loads(items)), map(tails.__getitem__, kinds))
        return cls(list(map(tuple.__new__, repeat(Entry), whole)), tails, kinds)

    def insert(self, connection: Connection) -> None:
        stored = {k: (c, json.dumps(seen), b, r) for k, (c, seen, b, r) in self._tails.items()}
        pairs = zip(self.rows, self._kinds, strict=True)
        run = connection.exec_driver_sql
        if len(self.rows) <= _FEW:
            if values := [value for row, kind in pairs for value in (row.item, *stored[kind])]:
                marks = ", ".join(["(?, ?, ?, ?, ?)"] * len(self.rows))
                run(f"{_INSERT} VALUES {marks}", tuple(values))
            return
        # Handing SQLite one number for each row takes half as long as handing it five values.
        run(f"PRAGMA cache_size = -{_CACHE_KB}")
        run("CREATE TEMP TABLE kinds (id INTEGER PRIMARY KEY, contest, seen, board, reason)")
        run("INSERT INTO kinds VALUES (?, ?, ?, ?, ?)", [(k, *own) for k, own in stored.items()])
        size = len(self.rows)
        run(
            f"{_INSERT} SELECT value / :size, contest, seen, board, reason FROM json_each(:rows) "
            "CROSS JOIN kinds ON kinds.id = value % :size ORDER BY key",
            {"size": size, "rows": json.dumps([row.item * size + kind for row, kind in pairs])},
        )
        run("DROP TABLE kinds")

    @cached_property
    def _texts(self) -> list[str]:
        """Each row as canonical JSON, with the comma that follows it."""
        tails = {k: f",{canonical(tail)[1:]}," for k, tail in self._tails.items()}
        return [f"[{row[0]}{tails[k]}" for row, k in zip(self.rows, self._kinds, strict=True)]

    def among(self, details: Mapping[str, Any], part: slice = slice(None)) -> Spelled:
        """A journal entry's details, with these rows under "entries"."""
        before, _, after = canonical({**details, "entries": []}).partition('"entries":[]')
        rows = "".join(self._texts[part])[:-1]
        text = f'{before}"entries":[{rows}]{after}'
        return Spelled({**details, "entries": self.rows[part]}, text)

    def journal_details(self, texts: Sequence[str]) -> Iterator[Mapping[str, Any]]:
        """Each journal entry's details. From where they differ from the rows, all is parsed."""
        ends, used = [0, *accumulate(map(len, self._texts))], 0
        for text in texts:
            start = text.find(_START) + len(_START) - 1
            if _START in text and (end := _END.search(text, start)):
                part = slice(used, bisect_left(ends, ends[used] + end.end() - start))
                details = self.among(json.loads(text[:start] + text[end.end() - 1 :]), part)
                if details.text == text:
                    used = part.stop
                    yield details
                    continue
            yield json.loads(text)
