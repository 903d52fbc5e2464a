"""Changes to a record, made by someone who covers more or fewer of the traces."""

import csv
import io
import json
import zipfile
from contextlib import suppress
from pathlib import Path

from journal import FACTS, tables
from record import Differs, Files, Inputs, Unchecked, digest, sha256

INPUTS = ["settings.json", "contests.json", "manifest.csv", "batch-totals.csv"]
SWAPS = [
    ["Ana", "Bo", "Not found", "Not on card"],
    ["Yes", "No"],
    ["Mayor", "Levy"],
    ["kelly", "hedged", "rounds", "conbo", "kaplan"],
    ["sha256", "consistent"],
    ["weighted", "focused"],
    ["rival", "barred"],
    ["ignore", "exhaust"],
    ["continue", "confirmed"],
    ["hand-count", "hand-counted"],
]


def leaves(holder):
    for key, value in holder.items() if isinstance(holder, dict) else enumerate(holder):
        if isinstance(value, dict | list):
            yield from leaves(value)
        elif value is not None:
            yield holder, key


def change_a_value(rng, holder):
    holder, key = rng.choice(list(leaves(holder)))
    value = holder[key]
    if isinstance(value, bool):
        holder[key] = not value
    elif isinstance(value, float):
        holder[key] = value * rng.choice([0.999, 1.001]) or 0.001
    elif isinstance(value, int) or value.isdecimal():
        holder[key] = type(value)(abs(int(value) + rng.choice([-1, 1, 3])))
    else:
        others = next((names for names in SWAPS if value in names), ["", value + "x"])
        holder[key] = rng.choice([other for other in others if other != value])


class Forger:
    def __init__(self, record, rng):
        with zipfile.ZipFile(record) as archive:
            self.files = {name: archive.read(name) for name in archive.namelist()}
        self.rng, self.journal = rng, self.get("journal.json")

    def get(self, name):
        text = self.files[name].decode()
        if name.endswith(".json"):
            return json.loads(text)
        return [[cell.removeprefix("'") for cell in row] for row in csv.reader(io.StringIO(text))]

    def put(self, name, value):
        text = io.StringIO()
        if name.endswith(".json"):
            json.dump(value, text)
        else:
            csv.writer(text, lineterminator="\n").writerows(value)
        self.files[name] = text.getvalue().encode()

    def change(self, names):
        names = [n for n in names if n.endswith(".json") or self.files[n].count(b"\n") > 1]
        name = self.rng.choice(names)
        content = self.get(name)
        change_a_value(self.rng, content if name.endswith(".json") else content[1:])
        self.put(name, content)

    def save(self, sums=True):
        if sums:
            lines = [f"{sha256(x)}  {n}\n" for n, x in self.files.items() if n != "SHA256SUMS"]
            self.files["SHA256SUMS"] = "".join(lines).encode()
        with zipfile.ZipFile("altered.zip", "w") as archive:
            for name, data in self.files.items():
                archive.writestr(name, data)
        return Path("altered.zip")

    def redo_every_hash(self):
        """The fingerprint, the journal's chain, the tables and the sums, as far as they can be."""
        head, facts, inputs = self.get("record.json"), {kind: [] for kind in FACTS}, None
        with suppress(Differs, Unchecked, LookupError):
            inputs = Inputs(Files(self.save()))
        head["journal_hash"] = "0" * 64
        for number, entry in enumerate(self.journal, 1):
            details = entry["details"]
            if "fingerprint" in details and inputs:
                details |= {"parts": inputs.parts, "fingerprint": digest(inputs.parts)}
            head |= {key: details[key] for key in ("fingerprint", "seed") if key in details}
            entry |= {"number": number, "previous": head["journal_hash"]}
            keys = ("number", "time", "action", "summary", "details", "previous")
            head["journal_hash"] = entry["hash"] = digest([entry[key] for key in keys])
            for _, kept, sizes, _ in details.get("withdrawals", []) if facts["rounds"] else []:
                facts["rounds"][-1] = [*facts["rounds"][-1][:2], sizes]
                del facts["draws"][kept:]
            for kind in FACTS:
                facts[kind] += details.get(kind, [])
        with suppress(Differs):
            for name, rows in tables(inputs, facts).items() if inputs else []:
                self.put(name, rows)
        self.put("journal.json", self.journal)
        self.put("record.json", head)
        return self.save()

    def some_facts(self):
        found = [(k, e["details"][k]) for e in self.journal for k in FACTS if k in e["details"]]
        kind = self.rng.choice(sorted({kind for kind, _ in found}) or [None])
        return self.rng.choice([rows for k, rows in found if k == kind] or [[["no facts"]]])


def a_byte(forger):
    name = forger.rng.choice(sorted(forger.files))
    forger.files[name] += b"0"
    return forger.save(sums=False)


def a_file_more_or_less(forger):
    if forger.files.pop(forger.rng.choice([*forger.files, *[""] * 9]), None) is None:
        forger.files["more.csv"] = b"a\n"
    return forger.save()


def any_value(forger):
    forger.change(n for n in forger.files if n.endswith(("csv", "json")) and "discrep" not in n)
    return forger.save()


def a_result(forger):
    forger.change(["results.json"])
    return forger.save()


def an_input_and_every_hash(forger):
    forger.change(INPUTS)
    return forger.redo_every_hash()


def a_fact_and_every_hash(forger):
    change_a_value(forger.rng, forger.some_facts())
    return forger.redo_every_hash()


def a_fact_less_and_every_hash(forger):
    rows = forger.some_facts()
    rows.pop(forger.rng.choice([-1, forger.rng.randrange(len(rows))]))
    return forger.redo_every_hash()


def a_step_and_every_hash(forger):
    """Drop, repeat or move one step, from the freeze on."""
    journal, rng = forger.journal, forger.rng
    freeze = next(n for n, entry in enumerate(journal) if "fingerprint" in entry["details"])
    entry = journal.pop(rng.randrange(freeze, len(journal)))
    for _ in range(rng.randrange(3)):
        journal.insert(rng.randint(freeze, len(journal)), dict(entry))
    return forger.redo_every_hash()


def the_seed_and_every_hash(forger):
    next(e["details"] for e in forger.journal if "seed" in e["details"])["seed"] += "7"
    return forger.redo_every_hash()


ALTERATIONS = [
    a_byte,
    a_file_more_or_less,
    any_value,
    a_result,
    an_input_and_every_hash,
    a_fact_and_every_hash,
    a_fact_less_and_every_hash,
    a_step_and_every_hash,
    the_seed_and_every_hash,
]
