"""Which seed a replay uses, and whether the published ones agree with it."""

from decimal import Decimal

from audit._findings import Findings
from audit.replay._files import Files, Role, seed_in


def published_seeds(files: Files) -> dict[str, str]:
    """The seed in each file that has one. A spreadsheet's rounded number is not a seed."""
    holders = [*files.of(Role.SEED), *files.of(Role.STATE_REPORT)]
    seeds = {file: seed_in(file.sheets[0].rows[:100]) for file in holders}
    return {files.use(file).name: seed for file, seed in seeds.items() if seed}


def choose_seed(given: str | None, published: dict[str, str], findings: Findings) -> str | None:
    """The user's seed, or else the published one. `published` has a seed by file name."""
    seed = given or next(iter(published.values()), None)
    source = "--seed gives" if given else f"{next(iter(published), '')} has"
    for name, other in published.items():
        if given and other != given and _mangled(given, other):
            findings.caution(f"{name} has the seed as {other}, as a spreadsheet would save it.")
        elif other != seed:
            findings.differs(f"{name} has the seed {other}, but {source} {seed}, which was used.")
    if seed is None:
        findings.unchecked(
            "The seed is missing, so it is not known whether the draws follow from it. Copy it "
            "from the official notice of the dice roll, with any leading zeros, into --seed."
        )
    return seed


def _mangled(seed: str, saved: str) -> bool:
    """Whether `saved` is the seed without its leading zeros, or rounded to 15 digits."""
    if not (seed + saved).isdecimal() or not len(saved) <= len(seed) <= 100:
        return False
    return int(saved) in (int(seed), int(Decimal(f"{Decimal(seed):.15g}")))
