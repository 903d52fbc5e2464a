"""Parses many rows of a grid at once, if every one of them is an ordinary card.

Polars reads the columns that say where a card is. The ovals hold one character or none, and NumPy
picks those out several times faster than a general parser does. Anything unusual gives None, and
`_grid_reader` then judges those rows one by one.
"""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from audit._arrays import Ints
from audit.formats.cvrs._collector import Collector
from audit.formats.cvrs._grid import EMPTY, MARKED, Layout
from audit.formats.cvrs._names import ODD_STATUS, REDACTION, is_mask
from audit.formats.cvrs._rows import TextRows
from audit.formats.tables._tables import clean

if TYPE_CHECKING:
    import polars as pl

_PLAIN_ID = r"^[0-9A-Fa-f_+-]*$"  # needs no cleaning, and is no mask


class Block(NamedTuple):
    """Many cards."""

    rows: Ints
    batches: Ints
    numbers: Ints
    imprints: bytes
    cells: Ints
    """One line for each oval, with an entry for each card."""


def plain_block(text: str, rows: TextRows, layout: Layout, cards: Collector) -> Block | None:
    """`text` is whole lines, which follow the last row that `rows` gave."""
    import polars as pl

    first, separator = layout.ovals[0].column, rows.separator
    if layout.batch is None or layout.number is None or not separator.isascii():
        return None
    stamps = [i for i in (layout.imprint, layout.other_imprint) if i is not None]
    places = (layout.batch, layout.number, layout.tabulator or 0, layout.status or 0, *stamps)
    if max(places) >= first:
        return None
    data = text.encode()
    try:
        words = pl.read_csv(
            data, has_header=False, separator=separator, columns=range(first), infer_schema=False
        ).fill_null("")
    except pl.exceptions.PolarsError:
        return None
    if layout.status is not None and words[:, layout.status].str.contains(ODD_STATUS).any():
        return None
    joined = words.select(pl.concat_str(pl.all())).to_series()
    widths = joined.str.count_matches(separator, literal=True).to_numpy() + layout.width
    cells = _last_cells(data, separator, widths, layout.width - first)
    if cells is None:
        return None
    cells = np.ascontiguousarray(cells)[[oval.column - first for oval in layout.ovals]]
    unmarked = np.bitwise_or.reduce(cells) & MARKED == 0
    if unmarked.any() and joined.filter(unmarked).str.contains(REDACTION).any():
        return None
    numbers = words[:, layout.number].str.strip_chars('="').cast(pl.UInt32, strict=False)
    batches = None if numbers.has_nulls() else _batches(words, layout, cards)
    if batches is None:
        return None
    lines = rows.number + 1 + np.arange(len(words))
    return Block(lines, batches, numbers.to_numpy(), _imprints(words, stamps), cells)


def _imprints(words: "pl.DataFrame", columns: list[int]) -> bytes:
    """A line for each card, from the first of these columns that is not empty."""
    import polars as pl

    found = pl.repeat("", len(words), eager=True)
    for column in reversed(columns):
        ids = words[:, column].str.strip_prefix('="').str.strip_suffix('"')
        if not ids.str.contains(_PLAIN_ID).all():
            ids = pl.Series([" ".join(clean(cell).split()) for cell in words[:, column]])
        found = ids.zip_with(ids != "", found)
    if not found.str.contains(_PLAIN_ID).all():
        found = pl.Series(["" if is_mask(cell) else cell for cell in found])
    return f"{found.str.join(chr(10)).item()}\n".encode()


def _last_cells(data: bytes, separator: str, widths: Ints, count: int) -> Ints | None:
    """The last `count` columns, if each holds 0, 1 or nothing and each line has its width.

    A width counts every separator in the line, quoted or not, and the line's end.
    """
    quoted = b'"' in data
    characters = np.frombuffer(data.translate(None, b'"') if quoted else data, np.uint8)
    if characters[0] == ord(separator):  # `lasts` has no index for an empty first cell
        return None
    breaks = characters == ord("\n")
    # Where a line ends in CR LF, its last cell ends at the CR.
    stop = ord("\r") if data.endswith(b"\r\n") else ord("\n")
    # For each cell, the index of its last character, or of the separator before it if it is empty.
    lasts = np.flatnonzero(((characters == ord(separator)) | (characters == stop))[1:])
    through = np.cumsum(widths, dtype=np.intp)
    if len(lasts) != through[-1] or np.count_nonzero(breaks) != len(widths):
        return None
    line_ends = lasts[through - 1]
    if (characters[line_ends + 1] != stop).any():
        return None
    found = sliding_window_view(characters.take(lasts), count)[through - count]
    empty = found == ord(separator)
    lengths = line_ends - lasts[through - count - 1]
    if (lengths != 2 * count - empty.sum(axis=1, dtype=np.uint32)).any():
        return None
    found -= ord("0")
    found *= ~empty
    if found.max() > MARKED:
        return None
    found += empty.view(np.uint8) * np.uint8(EMPTY)
    return found.T


def _batches(words: "pl.DataFrame", layout: Layout, cards: Collector) -> Ints | None:
    import polars as pl

    columns = [i for i in (layout.tabulator, layout.batch) if i is not None]
    keys = words.select(pl.nth(columns))
    found = keys.unique(maintain_order=True)
    names = [("", *map(clean, key))[-2:] for key in found.iter_rows()]
    if any(not batch or is_mask(batch) or is_mask(tabulator) for tabulator, batch in names):
        return None
    indexed = found.with_columns(index=pl.Series([cards.batch(*name) for name in names]))
    return keys.join(indexed, on=keys.columns, maintain_order="left")["index"].to_numpy()
