"""Cards in the order of their tickets, holding only the smallest tickets in memory.

A ticket is a hash's decimal digits reversed, so its first 12 digits are the hash modulo 10^12
reversed. That is computed in bulk. Whole tickets are made only to settle a tie.
"""

import heapq
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain, islice

import numpy as np

from audit._arrays import Bools, Ints
from audit.election._manifest import Manifest
from audit.sampling._sha256 import digests, reduced
from audit.sampling._tickets import card_prefix, card_ticket, next_ticket, printed

_FIRST_BLOCK = 50_000
_GROWTH = 4
_CHUNK = 8_192
_GROUPS = 3  # Of four digits each.


def consistent_order(seed: str, manifest: Manifest, size: int = _FIRST_BLOCK) -> Iterator[Ints]:
    """Every card once, in blocks. Each block costs one pass over the manifest."""
    given, floor = 0, -1
    while given < manifest.cards:
        keys, cards = _smallest(seed, manifest, floor, size)
        order = np.argsort(keys)
        keys, cards = keys[order], cards[order]
        for key in np.unique(keys[1:][keys[1:] == keys[:-1]]):
            tied = slice(np.searchsorted(keys, key), np.searchsorted(keys, key, side="right"))
            cards[tied] = sorted(
                cards[tied].tolist(), key=lambda card: card_ticket(seed, *manifest.locate(card))
            )
        yield cards
        given, floor, size = given + len(cards), int(keys[-1]), size * _GROWTH


def with_replacement(
    seed: str, manifest: Manifest, draws: int, allowed: Bools | None = None
) -> list[tuple[str, int]]:
    """The printed ticket and the card of each of the first draws, when drawn cards go back.

    `allowed`, indexed by card number, limits the draw to some of the cards.
    """
    blocks = consistent_order(seed, manifest, max(draws, _FIRST_BLOCK))
    order = chain.from_iterable((b if allowed is None else b[allowed[b]]).tolist() for b in blocks)
    # A card whose first ticket is not among the smallest cannot come up this early.
    early = list(islice(order, draws))
    heap = [(card_ticket(seed, *manifest.locate(card)), card) for card in early]
    drawn = []
    for _ in range(draws if heap else 0):
        ticket, card = heap[0]
        heapq.heapreplace(heap, (next_ticket(ticket), card))
        drawn.append((printed(ticket), card))
    return drawn


def _smallest(seed: str, manifest: Manifest, floor: int, size: int) -> tuple[Ints, Ints]:
    """The `size` smallest keys above `floor`, with all that tie with the last, and their cards."""
    keys: list[Ints] = []
    cards: list[Ints] = []
    ceiling, held, first = 10 ** (4 * _GROUPS), 0, 1
    for chunk in _keys(seed, manifest):
        wanted = np.flatnonzero((chunk > floor) & (chunk <= ceiling))
        keys.append(chunk[wanted])
        cards.append(wanted + first)
        held, first = held + len(wanted), first + len(chunk)
        if held > 2 * size or (held > size and first > manifest.cards):
            joined = np.concatenate(keys)
            ceiling = int(np.partition(joined, size - 1)[size - 1])
            kept = joined <= ceiling
            keys, cards = [joined[kept]], [np.concatenate(cards)[kept]]
            held = len(keys[0])
    return np.concatenate(keys), np.concatenate(cards)


def _keys(seed: str, manifest: Manifest) -> Iterator[Ints]:
    """The first digits of every card's ticket, as numbers, in chunks in card order."""
    mirror = np.array([int(f"{i:04d}"[::-1]) for i in range(10_000)], dtype=np.int64)
    for joined in _digest_chunks(seed, manifest):
        rest = reduced(joined, 10 ** (4 * _GROUPS))
        keys = np.zeros_like(rest)
        for _ in range(_GROUPS):
            rest, group = np.divmod(rest, 10_000)
            keys = keys * 10_000 + mirror[group]
        yield keys


def _digest_chunks(seed: str, manifest: Manifest) -> Iterator[bytes]:
    waiting = bytearray()
    pieces = (
        (
            digests(card_prefix(seed, batch), _endings(done)[: batch.cards - done])
            for done in range(0, batch.cards, _CHUNK)
        )
        for batch in manifest.batches
    )
    for piece in chain.from_iterable(pieces):
        waiting += piece
        if len(waiting) >= 32 * _CHUNK:
            yield bytes(waiting)
            waiting.clear()
    yield bytes(waiting)


@lru_cache(maxsize=4)
def _endings(done: int) -> list[bytes]:
    return [b"%d)" % position for position in range(done + 1, done + _CHUNK + 1)]
