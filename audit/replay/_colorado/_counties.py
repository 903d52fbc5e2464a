"""Each county's manifest, and whether it agrees with what else the state published."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cached_property
from hashlib import sha256

from audit._grouping import group_by
from audit._words import some
from audit.election._manifest import Batch, Manifest, natural
from audit.formats.tables._spelling import squash
from audit.replay._account import Account, Part
from audit.replay._colorado._tables import Figures, card_key
from audit.replay._files import File, Files, Role
from audit.replay._manifests import Listing, listings, named_after

_NEWEST_COUNTY = "broomfield"  # Its id is the last.
_MISSPELT = 0.85  # how alike a cell must be to a county's name


@dataclass
class County:
    name: str
    id: int = 0
    listing: Listing | None = None
    counted: list[Batch] = field(default_factory=list)
    """The batch count file's rows, which have lost the manifest's order."""
    stated: Counter[int] = field(default_factory=Counter)
    """The ballot counts of the contests that only this county has."""
    faulty: bool = False
    """Its manifest disagrees with those."""

    @cached_property
    def manifest(self) -> Manifest | None:
        return Manifest(self.listing.of(self.name)) if self.listing else None

    @cached_property
    def stand_in(self) -> Manifest:
        """The manifest, if it was sorted by tabulator and batch as most are."""
        return Manifest(sorted(self.counted, key=lambda b: (natural(b.tabulator), natural(b.name))))

    @property
    def published_size(self) -> int | None:
        if self.stated:
            return self.stated.most_common(1)[0][0]
        return sum(batch.cards for batch in self.counted) or None

    @property
    def size(self) -> int | None:
        """How many cards the state drew from, as near as the files tell."""
        if self.listing and not self.faulty:
            return self.listing.cards
        return self.published_size


class Counties:
    def __init__(self, files: Files, drawn_in: Iterable[str]) -> None:
        self._all: dict[str, County] = {}
        self.of_contest: dict[str, list[str]] = defaultdict(list)
        by_county = files.of(Role.BY_COUNTY)[-1:] or [
            file for file in files.of(Role.TABULATION) if file.rows("countyname")
        ]
        for file in by_county[-1:]:
            for row in files.use(file).rows("countyname", "contestname"):
                county = self[row["countyname"]]
                county.id = row.count("countyid") if row["countyid"] else 0
                if county.name not in self.of_contest[row.name("contestname")]:
                    self.of_contest[row.name("contestname")].append(county.name)
        for file in files.of(Role.BATCH_COUNTS)[:1]:
            for row in files.use(file).rows("countpermanifest"):
                county = self[row["countyname"]]
                cards = row.count("countpermanifest") if row["countpermanifest"] else 0
                county.counted.append(Batch(county.name, row["scannerid"], row["batchid"], cards))
        for name in filter(None, drawn_in):
            self._all.setdefault(squash(name), County(name))

    def __getitem__(self, name: str) -> County:
        return self._all.setdefault(squash(name), County(name))

    def in_order(self, names: Iterable[str] | None = None) -> list[County]:
        """In the order in which their manifests are joined."""
        keys = self._all if names is None else {squash(self[name].name) for name in names}
        by_id = all(self._all[key].id for key in keys)
        order = sorted(keys, key=lambda k: (by_id * self._all[k].id, k == _NEWEST_COUNTY, k))
        return [self._all[key] for key in order]

    def read_manifests(self, files: Files, contests: Iterable[Figures], findings: Account) -> None:
        for figures in contests:
            held_in = self.of_contest.get(figures.name, [])
            if len(held_in) == 1 and figures.cards:
                self[held_in[0]].stated[figures.cards] += 1
        known = [county.name for county in self._all.values()]
        hashes = _published_hashes(files)
        offered: dict[str, list[Listing]] = defaultdict(list)
        found = listings(files, findings, by_position=True)
        from_path = named_after([listing.file for listing in found], known)
        for listing in found:
            name = from_path.get(listing.file) or _named_inside(listing, known)
            if name:
                offered[self[name].name].append(listing)
        for name, copies in offered.items():
            county = self[name]
            if len(copies) > 1:
                copies.sort(key=lambda copy: _merit(county, copy, hashes))
            county.listing = copies[-1]
            file = files.use(county.listing.file)
            if any(copy.of(name) != copies[-1].of(name) for copy in copies[:-1]):
                findings.caution(
                    f"{name} has {len(copies)} manifests that are not the same. {file.name} fits "
                    "the published counts best, and was used."
                )
            county.faulty = _is_faulty(county, county.listing, findings)
        used = [county.listing.file for county in self._all.values() if county.listing]
        strangers = [file.name for file in used if hashes and _checksum(file) not in hashes]
        if strangers:
            findings.caution(
                f"The SHA-256 of {some(strangers)} is not among those that the state published. "
                "Saving a file again is enough to change it."
            )


def _named_inside(listing: Listing, known: list[str]) -> str:
    """The county in the first column, which is sometimes misspelt."""
    cells = Counter(batch.jurisdiction for batch in listing.batches if batch.jurisdiction)
    if not cells:
        return ""
    cell = cells.most_common(1)[0][0]
    plain = squash(cell).removesuffix("county")
    return next(iter(get_close_matches(plain, list(map(squash, known)), 1, _MISSPELT)), cell)


def _published_hashes(files: Files) -> set[str]:
    rows = [row for file in files.of(Role.HASHES) for row in files.use(file).rows("computedhash")]
    return {row["computedhash"].lower() for row in rows}


def _checksum(file: File) -> str:
    return sha256(file.source.read()).hexdigest()


def _merit(county: County, listing: Listing, hashes: set[str]) -> tuple[int, ...]:
    return (
        listing.cards == county.published_size,
        -len(_batches_at_odds(county, listing)[0]),
        bool(hashes) and _checksum(listing.file) in hashes,
        listing.file.round_named,
    )


def _key(batch: Batch) -> tuple[str, str]:
    return card_key(batch.tabulator), card_key(batch.name)


def _batches_at_odds(county: County, listing: Listing) -> tuple[list[str], list[str]]:
    """Batches with another count in the batch count file, and those that only one file has."""
    if not county.counted:
        return [], []
    ours, theirs = group_by(listing.batches, _key), group_by(county.counted, _key)
    changed: list[str] = []
    lone: list[str] = []
    for key, batch in {_key(b): b for b in (*county.counted, *listing.batches)}.items():
        here, there = ([one.cards for one in rows[key]] for rows in (ours, theirs))
        # Of a batch that a manifest lists twice, the batch count file keeps one row.
        if sum(here) != sum(there) and not (len(here) > 1 and sum(there) in here):
            (changed if here and there else lone).append(
                f"tabulator {batch.tabulator}, batch {batch.name} has {sum(here):,} cards there "
                f"and {sum(there):,} in the batch count file"
            )
    return changed, lone


def _is_faulty(county: County, listing: Listing, findings: Account) -> bool:
    changed, lone = _batches_at_odds(county, listing)
    which = f"{county.name}'s manifest ({listing.file.name})"
    miscounted = bool(county.stated) and listing.cards != county.published_size
    if miscounted:
        detail = f": {some(changed + lone, 4)}" if changed or lone else ""
        findings.differs(
            f"{which} lists {listing.cards:,} cards, but the published ballot count is "
            f"{county.published_size:,}{detail}.",
            Part.MANIFEST,
            county.name,
        )
    elif changed:
        sentence = f"{which} disagrees with the published counts: {some(changed + lone, 4)}."
        findings.differs(sentence, Part.MANIFEST, county.name)
    elif lone:
        findings.caution(f"{which} does not name the same batches as the state: {some(lone, 4)}.")
    return miscounted or bool(changed)
