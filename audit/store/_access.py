"""Who may use the web pages. Only the digests of their secrets are kept."""

from typing import NamedTuple

from sqlalchemy import Connection, bindparam, select

from audit.store._tables import codes

_VALID = select(codes.c.role, codes.c.jurisdiction, codes.c.board).where(~codes.c.revoked)
_BY_DIGEST = _VALID.where(codes.c.digest == bindparam("digest"))


class Holder(NamedTuple):
    role: str
    """`coordinator`, `jurisdiction` or `board`."""
    jurisdiction: str = ""
    board: str = ""

    def __str__(self) -> str:
        if self.role == "board":
            return f"{self.jurisdiction}, board {self.board}".removeprefix(", ")
        return self.jurisdiction or self.role


class Access:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection

    def grant(self, holder: Holder, digest: str) -> None:
        row = {**holder._asdict(), "digest": digest, "revoked": False}
        self._connection.execute(codes.insert(), row)

    def holder(self, digest: str) -> Holder | None:
        row = self._connection.execute(_BY_DIGEST, {"digest": digest}).first()
        return Holder(*row) if row else None

    def holders(self) -> list[Holder]:
        """All who can sign in, or are signed in."""
        rows = self._connection.execute(_VALID.order_by(codes.c.id))
        return list(dict.fromkeys(Holder(*row) for row in rows))

    def revoke(self, **matching: str) -> None:
        """By digest, or by the fields of a holder."""
        self._connection.execute(codes.update().filter_by(**matching).values(revoked=True))
