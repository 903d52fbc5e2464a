"""Sign-in codes and sessions. They are no part of the audit, and never enter its journal."""

import re
import secrets
from collections.abc import Collection, Iterable
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from audit._errors import AuditError, suggestion
from audit.election._inputs import Inputs
from audit.formats.inputs._jurisdictions import jurisdiction_named
from audit.store._access import Holder
from audit.store._store import Store, opened

MOST_BOARDS = 200
_COORDINATOR = Holder("coordinator")

# Crockford's base 32, in which a letter that looks like a digit is read as that digit.
_ALPHABET, _LOOKALIKES = "0123456789ABCDEFGHJKMNPQRSTVWXYZ", str.maketrans("OIL", "011")
_GROUPS, _GROUP = 5, 4  # 100 random bits, so a fast hash without salt is enough


class Code(NamedTuple):
    holder: Holder
    code: str

    @property
    def path(self) -> str:
        return f"/code/{self.code}"


def code_digest(typed: str) -> str:
    return _digest("code", re.sub(r"[\W_]", "", typed.upper()).translate(_LOOKALIKES))


def session_digest(token: str) -> str:
    return _digest("session", token)


def _digest(kind: str, secret: str) -> str:
    return sha256(f"{kind} {secret}".encode(errors="replace")).hexdigest()


def issue(store: Store, holders: Iterable[Holder]) -> list[Code]:
    """Earlier codes still work, so that printing again locks nobody out."""
    issued = []
    for holder in holders:
        groups = ("".join(secrets.choice(_ALPHABET) for _ in range(_GROUP)) for _ in range(_GROUPS))
        issued.append(Code(holder, "-".join(groups)))
        store.access.grant(holder, code_digest(issued[-1].code))
    return issued


def boards_of(jurisdiction: str, boards: int) -> list[Holder]:
    return [Holder("board", jurisdiction, str(number)) for number in range(1, boards + 1)]


def _fewest_boards(inputs: Inputs) -> int:
    return 2 if inputs.settings.double_entry else 1


def jurisdictions(inputs: Inputs) -> list[str]:
    return sorted({*inputs.roster, *inputs.manifest.jurisdictions})


def set_boards(store: Store, inputs: Inputs, names: Collection[str], boards: int) -> None:
    """A board that no longer exists loses its codes."""
    if not _fewest_boards(inputs) <= boards <= MOST_BOARDS:
        why = "Double entry needs two boards. " if inputs.settings.double_entry else ""
        raise AuditError(f"{why}Give from {_fewest_boards(inputs)} to {MOST_BOARDS} boards.")
    store.put_boards(store.boards() | dict.fromkeys(names, boards))
    for holder in store.access.holders():
        changed = holder.role == "board" and holder.jurisdiction in names
        if changed and int(holder.board) > boards:
            store.access.revoke(**holder._asdict())


class Selection(NamedTuple):
    """Whose codes are meant. None is any."""

    role: str | None = None
    jurisdiction: str | None = None
    board: str | None = None

    def takes(self, holder: Holder) -> bool:
        return all(wanted in (None, has) for wanted, has in zip(self, holder, strict=True))

    def spelled(self, known: list[str]) -> "Selection":
        if self.jurisdiction is None:
            return self
        if (name := jurisdiction_named(self.jurisdiction, known)) is None:
            raise AuditError(
                f'There is no jurisdiction "{self.jurisdiction}".'
                f"{suggestion(self.jurisdiction, known)} Those in the roster and the manifest "
                "can have codes."
            )
        return self._replace(jurisdiction=name)


def issue_codes(db: Path, chosen: Selection, boards: int | None) -> tuple[Inputs, list[Code]]:
    with opened(db, write=True) as store:
        inputs = store.inputs()
        names = jurisdictions(inputs)
        chosen = chosen.spelled(names)
        if boards is not None:
            set_boards(
                store, inputs, [n for n in names if chosen.jurisdiction in (None, n)], boards
            )
        counts = {name: store.boards().get(name, _fewest_boards(inputs)) for name in names}
        store.put_boards(counts)
        holders = [_COORDINATOR]
        for name, count in counts.items():
            holders += [Holder("jurisdiction", name), *boards_of(name, count)]
        if not (issued := issue(store, filter(chosen.takes, holders))):
            raise AuditError(
                "Nobody fits that. Jurisdictions come from `audit load jurisdictions` or the "
                "manifest, and --boards N sets how many boards they have."
            )
    return inputs, issued


def revoke_codes(db: Path, chosen: Selection) -> list[Holder]:
    """Those who are signed in with them are signed out."""
    with opened(db, write=True) as store:
        revoked = _holders(store, chosen)
        for holder in revoked:
            store.access.revoke(**holder._asdict())
    return revoked


def code_holders(db: Path, chosen: Selection) -> list[Holder]:
    with opened(db) as store:
        return _holders(store, chosen)


def _holders(store: Store, chosen: Selection) -> list[Holder]:
    holders = store.access.holders()
    known = {*jurisdictions(store.inputs()), *(holder.jurisdiction for holder in holders)}
    return list(filter(chosen.spelled(sorted(known)).takes, holders))
