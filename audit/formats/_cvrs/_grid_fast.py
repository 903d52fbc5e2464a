"""Parses a block of a grid with Polars, if every row in it is an ordinary card.

Anything unusual gives None, and `_grid_reader` then judges that block row by row.
"""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from audit._arrays import Ints
from audit.formats._cvrs._collector import Collector
from audit.formats._cvrs._grid import EMPTY, MARKED, Layout
from audit.formats._cvrs._names import REDACTION, is_mask
from audit.formats._cvrs._rows import TextRows
from audit.formats._tables import clean

if TYPE_CHECKING:
    import polars as pl


class Block(NamedTuple):
    """Many cards."""

    rows: Ints
    batches: Ints
    numbers: Ints
    cells: Ints
    """One line for each oval, with an entry for each card."""


def plain_block(text: str, rows: TextRows, layout: Layout, cards: Collector) -> Block | None:
    import polars as pl

    if layout.batch is None or layout.number is None or not rows.separator.isascii():
        return None
    frame = _parse(text.encode(), rows.separator, layout)
    if frame is None:
        return None
    votes = frame.select(str(oval.column) for oval in layout.ovals)
    if max(most or 0 for most in votes.max().row(0)) > MARKED:
        return None
    cells = votes.fill_null(EMPTY).to_numpy(order="fortran").T
    words = frame.select(pl.col(pl.String))
    unmarked = words.filter(np.bitwise_or.reduce(cells) & MARKED == 0)
    if any(column.str.contains(REDACTION).any() for column in unmarked):
        return None
    digits = frame[str(layout.number)].str.strip_chars('="')
    numbers = digits.cast(pl.UInt32, strict=False)
    batches = None if numbers.has_nulls() else _batches(frame, layout, cards)
    if batches is None:
        return None
    return Block(rows.number + 1 + np.arange(frame.height), batches, numbers.to_numpy(), cells)


def _parse(data: bytes, separator: str, layout: Layout) -> "pl.DataFrame | None":
    import polars as pl

    ovals = {oval.column for oval in layout.ovals}
    schema = {str(i): pl.UInt8() if i in ovals else pl.String() for i in range(layout.width)}
    try:
        frame = pl.read_csv(data, has_header=False, separator=separator, schema=schema)
    except pl.exceptions.PolarsError:
        return None
    # Polars refuses a long row but pads a short one, so the separators are counted.
    characters = np.frombuffer(data, np.uint8)
    spare = np.count_nonzero(characters == ord(separator)) - frame.height * (layout.width - 1)
    if spare > 0:
        quoted = pl.col(pl.String).str.count_matches(separator, literal=True).sum()
        spare -= sum(frame.select(quoted).row(0))
    lines = np.count_nonzero(characters == ord("\n"))
    return frame if spare == 0 and lines == frame.height else None


def _batches(frame: "pl.DataFrame", layout: Layout, cards: Collector) -> Ints | None:
    import polars as pl

    tabulator = pl.lit("") if layout.tabulator is None else pl.col(str(layout.tabulator))
    keys = frame.select(tabulator=tabulator, batch=pl.col(str(layout.batch))).fill_null("")
    found = keys.unique(maintain_order=True)
    names = [(clean(tabulator), clean(batch)) for tabulator, batch in found.iter_rows()]
    if any(not batch or is_mask(batch) or is_mask(tabulator) for tabulator, batch in names):
        return None
    indexed = found.with_columns(index=pl.Series([cards.batch(*name) for name in names]))
    return keys.join(indexed, on=keys.columns, maintain_order="left")["index"].to_numpy()
