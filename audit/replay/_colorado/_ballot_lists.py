"""2017 and June 2018: each county drew rows of its own CVR file, and listed the cards.

No risks or kinds of discrepancy were published, so only the draw can be checked.
"""

from collections.abc import Collection
from itertools import chain, islice

from audit._findings import ContestCheck
from audit._words import plural, some
from audit.formats.inputs._jurisdictions import names_from_paths
from audit.replay._account import Account, Part
from audit.replay._colorado import _state_reports
from audit.replay._colorado._state_reports import Listed
from audit.replay._colorado._tables import SYSTEM, card_key, card_keys
from audit.replay._files import File, Files, Role
from audit.replay._hindsight import planned
from audit.replay._manifests import listings, named_after
from audit.replay._results import USUAL_LIMIT, About, ContestReplay, Replay, Request
from audit.replay._risks import closest_of
from audit.replay._rows import Row
from audit.replay._seeds import choose_seed, published_seeds
from audit.sampling._sha256 import sha256_order


def replay(files: Files, request: Request, findings: Account) -> Replay:
    seed = choose_seed(request.seed, published_seeds(files), findings)
    reports = _state_reports.by_county(files)
    lists = _lists(files, reports, request.round)
    limit = next(
        (p.value for p in _state_reports.limits(files).values()), request.risk_limit or USUAL_LIMIT
    )
    manifests = {listing.file: listing for listing in listings(files, findings, by_position=True)}
    sizes = {name: manifests[f].cards for f, name in named_after(list(manifests), lists).items()}
    contests, strays, uneven = [], {}, []
    for county, file in sorted(lists.items()):
        rows, listed = files.use(file).rows("cvrnumber"), next(iter(reports.get(county, [])), None)
        races = listed.races if listed else []
        cards = next(filter(None, (race.cards for race in races)), sizes.get(county, 0))
        if sizes.get(county, cards) != cards:
            uneven.append(f"{county} ({sizes[county]:,} and {cards:,})")
        drawn = _first(seed, cards, len(rows)) if seed and cards else None
        left = [row for row in rows if drawn is not None and row.count("cvrnumber") not in drawn]
        matched = len((drawn or set()) & {row.count("cvrnumber") for row in rows})
        if drawn is not None and matched < len(rows):
            strays[county] = matched, len(rows), cards, left
        for one in reports.get(county, []):
            _check_report(county, one, rows, file, findings)
        name = f"{county}: {' and '.join(race.name for race in races)}".removesuffix(": ")
        plans = [planned("comparison", cards, closest_of(r.votes, r.seats), limit) for r in races]
        most = max(filter(None, plans), default=None)
        check = ContestCheck(name, None, None, len(rows), matched)
        contests.append(ContestReplay(check, limit, matched, planned=most, strayed=bool(left)))
    _sum_up(contests, strays, seed, findings)
    if absent := sorted(set(reports) - set(lists)):
        findings.unchecked(f"The ballot lists of {some(absent, 64)} are missing.")
    if uneven:
        findings.caution(
            f"The manifest has another number of cards than the CVR file in {some(uneven, 12)}. "
            "The draw was made from the CVR file."
        )
    title = _state_reports.title(files) or "Colorado's audit"
    left_out = "The files of this year mark cards with a discrepancy, but do not say what it was."
    about = About(title, *SYSTEM, seed, None, left_out, "CVR number")
    return findings.conclude(about, contests, files)


def _first(seed: str, cards: int, count: int) -> set[int]:
    """The state drew on until it had that many different cards."""
    return set(islice(chain.from_iterable(b.tolist() for b in sha256_order(seed, cards)), count))


def _lists(files: Files, counties: Collection[str], round: int | None) -> dict[str, File]:
    """Each county's longest list, up to the chosen round. A later round's repeats the earlier."""
    found = [f for f in files.of(Role.BALLOT_LIST) if not round or f.round_named <= round]
    named = named_after(found, counties)
    lists = {}
    for file in sorted(found, key=lambda file: (len(file.sheets[0].rows), file.round_named)):
        guess = names_from_paths([file.source])[0].removeprefix("list ")
        lists[named.get(file) or guess or file.name] = file
    return lists


def _check_report(
    county: str, listed: Listed, rows: list[Row], file: File, findings: Account
) -> None:
    """A list may run ahead of the audit, but no card was examined that is not on it."""
    _state_reports.check_margins(county, listed, findings)
    drawn = {key for row in rows for key in card_keys(row["imprintedid"])}
    drawn |= {card_key(f"{row['scannerid']}-{row['batchid']}-{row['recordid']}") for row in rows}
    odd = [f"{c} ({where})" for c, where in listed.cards.items() if drawn.isdisjoint(card_keys(c))]
    if odd and len(listed.cards) <= len(rows):
        findings.differs(
            f"{county}: {some(odd, 3)} was examined, but is not in {file.name}.", Part.DRAW, county
        )
    elif odd:
        findings.unchecked(f"{county}: more cards were examined than {file.name} lists.")


def _sum_up(
    contests: list[ContestReplay],
    strays: dict[str, tuple[int, int, int, list[Row]]],
    seed: str | None,
    findings: Account,
) -> None:
    listed = sum(contest.check.draws for contest in contests)
    derived = sum(contest.check.draws_matched for contest in contests)
    lost = [county for county, (matched, draws, *_) in strays.items() if 2 * matched < draws]
    found = f"{derived:,} of {plural(listed, 'listed card')}"
    if 2 * len(lost) > len(contests) > 1:
        findings.wrong_seed(f"Only {found} follow from the seed {seed}")
        return
    for county, (matched, draws, cards, left) in strays.items():
        said = f"{county}: {matched:,} of {draws:,} numbers follow from the seed and {cards:,} CVRs"
        if county in lost:
            findings.unchecked(f"{said}. The county's CVR file may have held another number.")
        else:
            odd = some(f"{row['cvrnumber']} ({row.where})" for row in left)
            findings.differs(f"{said}, but not {odd or 'a repeated one'}.", Part.DRAW, county)
    if derived:
        findings.matches(f"{found} have the CVR numbers that the seed gives, with repeats skipped.")
    findings.unchecked(
        "No risks were published for this audit, nor the kinds of its discrepancies, nor the CVR "
        "files that say which card has each number. So only the drawn numbers can be checked."
    )
