"""Rivest's SHA-256 sampler, as Colorado uses it, and the same with repeats skipped."""

from collections.abc import Iterable, Iterator
from hashlib import sha256

import numpy as np

from audit._arrays import Ints

# Sixteen products of a 16-bit limb and a residue below this add up to less than 2^63.
_LARGEST_MODULUS = 2**43


def hashed(text: str) -> int:
    """The SHA-256 of UTF-8 text, read as a big-endian integer."""
    return int.from_bytes(sha256(text.encode()).digest(), "big")


def digests(prefix: str, endings: Iterable[bytes]) -> bytes:
    """The SHA-256 of the prefix followed by each ending, end to end."""
    # Copying a started hash is cheaper than starting one, and hashes the prefix only once.
    started = sha256(prefix.encode()).copy
    found = []
    for ending in endings:
        state = started()
        state.update(ending)
        found.append(state.digest())
    return b"".join(found)


def reduced(joined: bytes, modulus: int) -> Ints:
    """Each 32-byte big-endian integer modulo a number, with no Python integer for each."""
    if modulus > _LARGEST_MODULUS:
        whole = (int.from_bytes(joined[i : i + 32], "big") for i in range(0, len(joined), 32))
        return np.array([n % modulus for n in whole], np.int64 if modulus < 2**62 else object)
    limbs = np.frombuffer(joined, dtype=">u2").reshape(-1, 16)
    places = np.array([pow(2, 16 * i, modulus) for i in range(15, -1, -1)], dtype=np.int64)
    sums: Ints = np.einsum("ij,j->i", limbs, places)
    return sums % modulus


_FIRST_BLOCK = 1_024
_LARGEST_BLOCK = 131_072


def tries(seed: str, cards: int, count: int, done: int = 0) -> Ints:
    """Draws with replacement: 1 + SHA-256("<seed>,<i>") mod cards, for `count` i after `done`."""
    counters = [b"%d" % i for i in range(done + 1, done + count + 1)]
    return reduced(digests(f"{seed},", counters), cards) + 1


def sha256_order(seed: str, cards: int) -> Iterator[Ints]:
    """The tries with repeats skipped, in blocks, until every card has come up."""
    seen = np.array([cards + 1])  # Sorted. The end mark keeps every search inside the array.
    done, count = 0, _FIRST_BLOCK
    while len(seen) <= cards:
        block = tries(seed, cards, count, done)
        distinct, first = np.unique(block, return_index=True)
        places = np.searchsorted(seen, distinct)
        new = seen[places] != distinct
        if new.any():
            seen = np.insert(seen, places[new], distinct[new])
            yield block[np.sort(first[new])]
        done, count = done + count, min(2 * count, _LARGEST_BLOCK)
