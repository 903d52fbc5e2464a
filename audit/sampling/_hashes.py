"""SHA-256 digests as whole numbers, one at a time or in bulk."""

from collections.abc import Iterable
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
        return np.array([number % modulus for number in whole], dtype=np.int64)
    limbs = np.frombuffer(joined, dtype=">u2").reshape(-1, 16)
    places = np.array([pow(2, 16 * i, modulus) for i in range(15, -1, -1)], dtype=np.int64)
    sums: Ints = np.einsum("ij,j->i", limbs, places)
    return sums % modulus
