"""One spelling for each JSON value, so that it can be hashed."""

import json
from hashlib import sha256


def canonical(value: object) -> str:
    """JSON with sorted keys, no spaces, and every character beyond ASCII escaped."""
    return json.dumps(value, sort_keys=True, separators=(",", ":"), allow_nan=False)


def digest(value: object) -> str:
    return sha256(canonical(value).encode("ascii")).hexdigest()
