"""A seed into an order of equally likely cards. `_weighted` draws by weight.

Published audits are recomputed from these orders, so none of them may ever change.
"""

from collections.abc import Iterator

from audit._arrays import Ints
from audit._errors import AuditError
from audit.election._manifest import Manifest
from audit.sampling._consistent import consistent_order
from audit.sampling._sha256 import sha256_order

SAMPLERS = ("sha256", "consistent")
WEIGHTED_SAMPLERS = ("weighted", "focused")
"""For comparison audits only. `audit.risk._weights` gives each card its weight."""
FOCUSED_PRICE = (
    "The sampler focused draws each card by what its record could overstate. So boards can guess "
    "that most drawn cards were recorded for the winner of the closest contest, the sample does "
    "not mirror the vote, it says less about contests that are not targeted, and nobody can "
    "check the draw without the cast vote records."
)


def card_order(sampler: str, seed: str, manifest: Manifest) -> Iterator[Ints]:
    """Every card number once, in draw order, in blocks that are never empty.

    That is the order of a weighted sampler only if all cards weigh the same.
    """
    if sampler == "sha256" or sampler in WEIGHTED_SAMPLERS:
        return sha256_order(seed, manifest.cards)
    if sampler == "consistent":
        return consistent_order(seed, manifest)
    raise AuditError(f'There is no sampler "{sampler}". Choose {" or ".join(SAMPLERS)}.')
