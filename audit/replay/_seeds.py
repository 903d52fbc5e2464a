"""Which seed a replay uses, and whether the published ones agree with it."""

import re
from decimal import ROUND_DOWN, ROUND_HALF_UP, Context, Decimal

from audit.replay._account import Account, Part
from audit.replay._files import SCIENTIFIC, Files, Role, seed_in

# A spreadsheet keeps 15 digits. Dice end in this many zeros once in a thousand rolls.
_ROUNDED = re.compile(rf"[0-9]{{15}}0{{3,}}|{SCIENTIFIC}")
_ROUND_NUMBER = re.compile(rf"[0-9]+000|{SCIENTIFIC}")


def is_rounded(seed: str) -> bool:
    return bool(_ROUNDED.fullmatch(seed))


def published_seeds(files: Files) -> dict[str, str]:
    """The seed in each file that has one."""
    holders = [*files.of(Role.SEED), *files.of(Role.STATE_REPORT)]
    seeds = {file: seed_in(file.sheets[0].rows[:100]) for file in holders}
    return {files.use(file).name: seed for file, seed in seeds.items() if seed}


def choose_seed(given: str | None, published: dict[str, str], findings: Account) -> str | None:
    """The user's seed, or else the published one. `published` has a seed by file name."""
    whole = [name for name, seed in published.items() if not is_rounded(seed)]
    seed = given or (published[whole[0]] if whole else None)
    source = "--seed gives" if given else f"{''.join(whole[:1])} has"
    for name, other in published.items():
        if other != seed and (seed is None or _mangled(seed, other, bool(given))):
            findings.caution(f"{name} has the seed as {other}, as a spreadsheet would save it.")
        elif other != seed:
            findings.differs(
                f"{name} has the seed {other}, but {source} {seed}, which was used.", Part.SEED
            )
    if seed is None:
        findings.unchecked(
            "The seed is missing, so it is not known whether the draws follow from it. Copy it "
            "from the official notice of the dice roll, with any leading zeros, into --seed."
        )
    elif not given and _ROUND_NUMBER.fullmatch(seed):
        findings.doubt(f"A spreadsheet may have rounded the seed to {seed}. Give it with --seed")
    return seed


def _mangled(seed: str, saved: str, given: bool) -> bool:
    """Whether `saved` is the seed rounded to some number of digits, or without leading zeros."""
    if not seed.isdecimal() or len(seed) > 100:
        return False
    if not _ROUND_NUMBER.fullmatch(saved):
        return given and saved == seed.lstrip("0")
    digits = len(re.sub(r"[eE].*|\.", "", saved).strip("0")) or 1
    ways = (Context(digits, rounding) for rounding in (ROUND_HALF_UP, ROUND_DOWN))
    return any(way.create_decimal(seed) == Decimal(saved) for way in ways)
