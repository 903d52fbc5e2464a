"""Naming the rows in which a published table differs from what it should be."""

from collections import Counter
from collections.abc import Iterator, Sequence

_NAMED = 50


def table_differences(
    name: str, found: Sequence[Sequence[str]], expected: Sequence[Sequence[str]]
) -> Iterator[str]:
    if found == expected:
        return
    header = expected[0]

    def shown(row: Sequence[str]) -> str:
        return ", ".join(f"{h} {cell}" for h, cell in zip(header, row, strict=False) if cell)

    ours, theirs = Counter(map(tuple, expected)), Counter(map(tuple, found))
    extra, lacking = theirs - ours, list(ours - theirs)
    if not (extra or lacking):
        yield f"The rows of {name} were put in another order."
    numbers = {tuple(row): number for number, row in enumerate(found, 1)}
    for row in list(extra)[:_NAMED]:
        if (was := next((other for other in lacking if other[0] == row[0]), None)) is None:
            yield f"{name}, row {numbers[row]}, was added: {shown(row)}."
            continue
        lacking.remove(was)
        cells = zip(header, row, was, strict=False)
        changes = "; ".join(f'{h} is "{new}", not "{old}"' for h, new, old in cells if new != old)
        yield f"{name}, row {numbers[row]}, was changed: {changes} ({shown(was)})."
    if len(extra) > _NAMED:
        yield f"{name} has {len(extra) - _NAMED:,} more rows that were added or changed."
        return
    yield from (f"A row was dropped from {name}: {shown(row)}." for row in lacking[:_NAMED])
    if len(lacking) > _NAMED:
        yield f"{len(lacking) - _NAMED:,} more rows were dropped from {name}."
