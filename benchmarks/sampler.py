"""The consistent sampler beside Rivest's `consistent-sampler` package.

Run as `python -m benchmarks.sampler`.
"""

import sys
import tracemalloc
from collections.abc import Callable
from functools import partial

import consistent_sampler

from audit.election._manifest import Batch, Manifest
from audit.sampling._orders import card_order
from benchmarks._measure import seconds, target

SEED = "06712221796172622814"
DRAWS = 5_000
CARDS = 1_000_000
CARDS_A_BATCH = 200


def made_up_manifest(cards: int) -> Manifest:
    return Manifest(
        Batch(f"County {i % 20}", f"Tabulator {i % 7}", f"Batch {i}", CARDS_A_BATCH)
        for i in range(cards // CARDS_A_BATCH)
    )


def ours(manifest: Manifest) -> list[int]:
    return next(card_order("consistent", SEED, manifest))[:DRAWS].tolist()


def card_ids(manifest: Manifest) -> list[tuple[tuple[str, ...], int]]:
    keys = ((tuple(batch.key), batch.cards) for batch in manifest.batches)
    return [(key, position) for key, cards in keys for position in range(1, cards + 1)]


def theirs(ids: list[tuple[tuple[str, ...], int]]) -> list[object]:
    return list(consistent_sampler.sampler(ids, SEED, take=DRAWS, output="id"))


def peak_megabytes(work: Callable[[], object]) -> float:
    """The most that the work holds at once, NumPy's arrays included."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 2**20


def main() -> bool:
    manifest = made_up_manifest(CARDS)
    ids = card_ids(manifest)
    same = sum(ids[card - 1] == id for card, id in zip(ours(manifest), theirs(ids), strict=True))
    our_time, their_time = seconds(lambda: ours(manifest)), seconds(lambda: theirs(ids))
    print(f"{DRAWS:,} of {CARDS:,} cards: ours {our_time:.2f} s, the package {their_time:.2f} s")

    small, large = (
        peak_megabytes(partial(ours, made_up_manifest(cards))) for cards in (CARDS // 4, 4 * CARDS)
    )
    package = peak_megabytes(lambda: theirs(ids[: CARDS // 4]))
    print(f"Peak for {CARDS // 4:,} cards: ours {small:.1f} MB, the package {package:.1f} MB")
    print(f"Peak for {4 * CARDS:,} cards: ours {large:.1f} MB")
    return all(
        [
            target("Share of the draws that are the package's", same / DRAWS, at_least=1),
            target("The package's time over ours", their_time / our_time, at_least=4),
            target("Our memory for 16 times the cards, as a multiple", large / small, at_most=1.2),
        ]
    )


if __name__ == "__main__":
    sys.exit(0 if main() else 1)
