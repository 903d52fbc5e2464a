"""One spelling for each JSON value, so that it can be hashed."""

import json
from collections.abc import Mapping
from hashlib import sha256
from typing import Any


class Spelled(dict[str, Any]):
    """An object whose spelling is known already. It must not be changed."""

    def __init__(self, value: Mapping[str, Any], text: str) -> None:
        super().__init__(value)
        self.text = text

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (dict(self),)


def canonical(value: object) -> str:
    """JSON with sorted keys, no spaces, and every character beyond ASCII escaped."""
    if isinstance(value, list) and any(isinstance(item, Spelled) for item in value):
        return f"[{','.join(v.text if isinstance(v, Spelled) else canonical(v) for v in value)}]"
    return json.dumps(value, sort_keys=True, separators=(",", ":"), allow_nan=False)


def digest(value: object) -> str:
    return sha256(canonical(value).encode("ascii")).hexdigest()
