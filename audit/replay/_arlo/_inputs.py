"""Which jurisdiction each of Arlo's input files is from. The files do not say."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import TypeAlias

from audit._words import some
from audit.election._manifest import Batch
from audit.formats.inputs._jurisdictions import jurisdiction_named, names_from_paths
from audit.replay._account import Account
from audit.replay._arlo._report import Report
from audit.replay._files import File, Files
from audit.replay._manifests import Listing, listings, named_after

Held: TypeAlias = Collection[tuple[str, str]]
"""The tabulator and name of each batch in a file."""


def _sampled_batches(report: Report) -> dict[str, set[tuple[str, str]]]:
    """By jurisdiction, of every jurisdiction that the report names."""
    found: dict[str, set[tuple[str, str]]] = defaultdict(set)
    for item in report.items:
        batches = found[item.batch.jurisdiction]
        if not item.row["combinedbatch"]:
            batches.add(item.batch[1:])
    return dict(found)


def assign(
    held: Mapping[File, Held], report: Report, findings: Account, known: Collection[str] = ()
) -> dict[str, File]:
    """One file for each jurisdiction: by its path, or failing that by the batches that it lists."""
    sampled = _sampled_batches(report)
    named = named_after(list(held), {*sampled, *known})

    def fit(name: str, file: File) -> int:
        return sum(batch in held[file] for batch in sampled.get(name, ()))

    chosen: dict[str, File] = {}
    for file, name in named.items():
        if sampled.get(name) and not fit(name, file):
            findings.note(f"Left out: {file.name} has none of the batches sampled in {name}.")
        elif name not in chosen or fit(name, file) > fit(name, chosen[name]):
            chosen[name] = file
    spare = [file for file in held if file not in named]
    for name, batches in sampled.items():
        fitting = [file for file in spare if batches and fit(name, file) == len(batches)]
        if name not in chosen and len(fitting) == 1:
            chosen[name] = fitting[0]
            spare.remove(fitting[0])
    if not set(sampled) <= set(chosen):
        return chosen  # What is left may belong to those that lack a file.
    guesses = dict(zip(held, names_from_paths([file.source for file in held]), strict=True))
    for file in spare:
        guess = _like_the_others(guesses[file], {n: guesses[f] for n, f in chosen.items()})
        chosen.setdefault(jurisdiction_named(guess, known) or guess, file)
    return chosen


def _like_the_others(guess: str, known: Mapping[str, str]) -> str:
    """A name from a path, trimmed and cased as the paths of the known jurisdictions need."""
    for name, other in known.items():
        before, found, after = other.partition(name)
        if found and guess.startswith(before) and guess.endswith(after):
            return guess.removeprefix(before).removesuffix(after)
    return guess.upper() if known and all(name.isupper() for name in known) else guess


@dataclass(frozen=True)
class Manifests:
    by_jurisdiction: dict[str, Listing]
    sampled: frozenset[str]
    """The jurisdictions that the report names. Those of the others come from their paths."""

    @classmethod
    def read(cls, report: Report, files: Files, findings: Account) -> "Manifests":
        found = {listing.file: listing for listing in listings(files, findings)}
        held = {
            file: {
                (batch.tabulator if report.type != "BATCH_COMPARISON" else "", batch.name)
                for batch in listing.batches
            }
            for file, listing in found.items()
        }
        chosen = assign(held, report, findings)
        read = cls(
            {name: found[files.use(file)] for name, file in chosen.items()},
            frozenset(_sampled_batches(report)),
        )
        if missing := sorted(read.sampled - set(chosen)):
            whose = f" for {some(missing, 20)}" if chosen or len(missing) < 5 else ""
            findings.unchecked(
                f"No ballot manifest was found{whose}, so it is not known whether "
                "the right ballots were drawn. Add each with its jurisdiction in the name of the "
                "file or its folder."
            )
        return read

    def batches(self, jurisdictions: Collection[str]) -> list[Batch]:
        return [batch for name in jurisdictions for batch in self.by_jurisdiction[name].of(name)]

    def cards(self, jurisdictions: Collection[str]) -> int:
        return sum(self.by_jurisdiction[name].cards for name in jurisdictions)

    def sizes_text(self, jurisdictions: Collection[str]) -> str:
        return some(f"{name} {self.cards([name]):,}" for name in sorted(jurisdictions))
