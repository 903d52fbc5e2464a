"""The journal, its facts, the tables that repeat them, and the readings that count."""

import json
from collections import defaultdict
from itertools import zip_longest
from typing import Any

from record import Files, Inputs, as_marks, digest, require, whole

AFTER_THE_SEED = ("rounds", "draws", "entries", "withdrawals")
FACTS = (*AFTER_THE_SEED, "hand_counts", "groups", "notes", "late_cards")
PLACE = "item jurisdiction tabulator batch position"
LOST = (("Not found",),)

Readings = dict[int, dict[str, Any]]  # By item and contest: marks, votes by name, or None.


class Journal:
    """Steps 2, 3 and 6 of docs/record.md. `facts` holds the rows that stand, by kind."""

    def __init__(self, files: Files, inputs: Inputs) -> None:
        self.inputs = inputs
        self.facts: dict[str, list[Any]] = {kind: [] for kind in FACTS}
        self.late_before_count: dict[str, int] = {}
        self.moments: list[tuple[set[int], list[Any]]] = []
        self.seed: str | None = None
        self.fingerprint: str | None = None
        previous = "0" * 64
        for number, entry in enumerate(json.loads(files.text("journal.json")), 1):
            body = [entry[key] for key in ("time", "action", "summary", "details")]
            chained = (entry["number"], entry["previous"]) == (number, previous)
            previous = digest([number, *body, previous])
            require(chained and entry["hash"] == previous, f"Journal entry {number} was changed")
            self.take(entry["details"], f"Journal entry {number}")
        require(self.fingerprint, "The journal has no freeze")
        head = {"fingerprint": self.fingerprint, "seed": self.seed, "journal_hash": previous}
        for key, value in head.items():
            require(inputs.head[key] == value, f"record.json and the journal differ in {key}")
        self.first = {
            item: items[0]
            for kind, _, items in self.facts["groups"]
            for item in items
            if kind == "combined"
        }
        self.check_entries()
        for name, (header, *rows) in tables(inputs, self.facts).items():
            ours = [list(map(str, row)) for row in rows]
            pairs = zip_longest(files.table(name, " ".join(header)), ours)
            for line, (theirs, row) in enumerate(pairs, 2):
                require(theirs == row, f"{name}, row {line}, is not the journal's")

    def take(self, details: dict[str, Any], where: str) -> None:
        facts = {kind: details[kind] for kind in FACTS if kind in details}
        if self.fingerprint is None:
            require(not facts and "seed" not in details, f"{where} comes before the freeze")
        else:
            adds = facts or "seed" in details or "set_aside" in details
            require(adds and "fingerprint" not in details, f"{where} cannot follow the freeze")
        if "fingerprint" in details:
            self.fingerprint = digest(self.inputs.parts)
            for key in {*details["parts"], *self.inputs.parts}:
                same = details["parts"].get(key) == self.inputs.parts.get(key)
                require(same, f"{key} is not what was frozen")
            require(details["fingerprint"] == self.fingerprint, f"{where}: wrong fingerprint")
        if "seed" in details:
            require(self.seed is None, f"{where} sets a second seed")
            self.seed = details["seed"]
        require(self.seed or facts.keys().isdisjoint(AFTER_THE_SEED), f"{where} needs a seed")
        read = {row[0] for row in self.facts["entries"]} if facts.keys() - {"entries"} else set()
        for kind, _, items in facts.get("groups", []):
            require(kind == "extra" or read.isdisjoint(items), f"{where} combines a counted batch")
        for number, kept, sizes, _ in facts.get("withdrawals", []):
            last, void = self.facts["rounds"][-1], self.facts["draws"][whole(kept) :]
            allowed = all(draw[1] == number and draw[2] not in read for draw in void)
            require(allowed and number == last[0], f"{where} withdraws what it may not")
            self.facts["rounds"][-1] = [*last[:2], sizes, *last[3:]]
            del self.facts["draws"][kept:]
        for kind, rows in facts.items():
            self.facts[kind] += rows
        by_rule = [row for row in facts.get("groups", []) if row[0] == "extra" and row[1]]
        if "rounds" in facts or "withdrawals" in facts:
            # Here the rule for extra batches applies: keep what was drawn, and what it added.
            self.moments.append(({draw[2] for draw in self.facts["draws"]}, by_rule))
        else:
            require(not by_rule, f"{where} adds extra batches out of turn")
        for contest, _, _ in facts.get("hand_counts", []):
            self.late_before_count[contest] = len(self.facts["late_cards"])

    def check_entries(self) -> None:
        items = [draw[2] for draw in self.facts["draws"]]
        items += [i for kind, _, group in self.facts["groups"] if kind == "extra" for i in group]
        wanted = {self.first.get(item, item) for item in items}
        named = {row[1] for row in self.facts["entries"]} | set(self.late_before_count)
        named -= {contest["name"] for contest in self.inputs.contests}
        require(not named, f"The journal counts contests that the audit lacks: {sorted(named)}")
        last: dict[tuple[int, str, str], Any] = {}
        for item, contest, seen, board, reason in self.facts["entries"]:
            require(item in wanted, f"Item {item} was read but not drawn")
            key = (item, contest, board if self.inputs.settings["double_entry"] else "")
            require(reason or last.get(key, seen) == seen, f"Item {item} changed with no reason")
            last[key] = seen

    def readings(self) -> tuple[Readings, Readings]:
        """docs/risk.md, 1: before lost and disputed items are dealt with, and after."""
        double, batches = self.inputs.settings["double_entry"], self.inputs.kind == "batch"
        boards: dict[tuple[int, str], dict[str | None, Any]] = defaultdict(dict)
        for item, contest, seen, board, reason in self.facts["entries"]:
            if batches and seen is not None:
                seen = {name: whole(votes) for name, votes in seen.items()}
            final = not double or (reason and not board)
            boards[item, contest][None if final else board] = seen if batches else as_marks(seen)
        plain: Readings = defaultdict(dict)
        disputed = set()
        for (item, contest), by_board in boards.items():
            first, *others = [by_board[None]] if None in by_board else by_board.values()
            if any(other != first for other in others):
                disputed.add(item)
            elif others or None in by_board:
                plain[item][contest] = first
        lost = None if batches else LOST
        everywhere = {contest["name"]: lost for contest in self.inputs.contests}
        counted = {i: everywhere if lost in seen.values() else seen for i, seen in plain.items()}
        return plain, {item: seen for item, seen in counted.items() if item not in disputed}


def tables(inputs: Inputs, facts: dict[str, list[Any]]) -> dict[str, list[list[Any]]]:
    """The tables of facts, each with its header."""

    def place(item: int) -> list[Any]:
        batch, position = inputs.place(item)
        return [item, batch.jurisdiction, batch.tabulator, batch.name, position or ""]

    rows: dict[str, list[list[Any]]] = defaultdict(list)
    rows["draws"] = [[n, turn, rank, *place(item)] for n, turn, item, rank in facts["draws"]]
    for number, asked, sizes, *_ in facts["rounds"]:
        for name in sorted(sizes):
            rows["rounds"].append([number, name, "yes" if name in asked else "no", sizes[name]])
    earlier: dict[tuple[int, str], list[str]] = defaultdict(list)
    for n, (item, contest, seen, board, reason) in enumerate(facts["entries"], 1):
        row = [n, *place(item), contest, choice(seen), board, reason]
        rows["readings"].append(row)
        if reason:
            rows["corrections"].append([*row, " ".join(earlier[item, contest])])
        earlier[item, contest].append(str(n))
    for n, (contest, count, reason) in enumerate(facts["hand_counts"], 1):
        rows["hand-counts"] += [[n, contest, choice(m), whole(k), reason] for m, k in count]
    for n, (kind, name, items) in enumerate(facts["groups"], 1):
        rows["groups"] += [[n, kind, name, *place(item)] for item in items]
    for n, (kind, jurisdiction, board, item, text) in enumerate(facts["notes"], 1):
        where = place(item) if item else ["", jurisdiction, "", "", ""]
        rows["notes"].append([n, kind, *where, board, text])
    rows["late-cards"] = [[where, whole(n), why] for where, n, why in facts["late_cards"]]
    rows["withdrawals"] = [[turn, kept, why] for turn, kept, _, why in facts["withdrawals"]]
    headers = {
        "draws": f"draw round rank {PLACE}",
        "rounds": "round contest asked sample",
        "readings": f"entry {PLACE} contest choice board reason",
        "corrections": f"entry {PLACE} contest choice board reason replaces",
        "hand-counts": "count contest choice number reason",
        "groups": f"group kind name {PLACE}",
    }
    if inputs.version > 1:
        headers["notes"] = f"note kind {PLACE} board text"
        headers["late-cards"] = "jurisdiction cards reason"
        headers["withdrawals"] = "round kept reason"
    return {f"{name}.csv": [header.split(), *rows[name]] for name, header in headers.items()}


def choice(seen: Any) -> str:
    if isinstance(seen, list):
        return " > ".join("; ".join(rank) or "No vote" for rank in seen) or "No vote"
    return "Not found" if seen is None else json.dumps(seen, sort_keys=True, ensure_ascii=False)
