"""The test vectors of docs/bets.md, which a plain program written from that page worked out."""

from pathlib import Path

import numpy as np
import pytest

from audit.risk._evidence import measure
from audit.risk._urns import Sample, Urn, WeightedUrn

PAGE = (Path(__file__).parents[2] / "docs" / "bets.md").read_text(encoding="utf-8")


def equal_chances(top, null_total, values, counts, draws, comparison=False):
    each = np.ones(len(values), int)
    urn = Urn(
        sum(counts), top * each, null_total * each, np.array(values), np.array(counts), comparison
    )
    return urn, Sample(np.array(draws))


def vectors():
    yield equal_chances(2, 200, [[2, 0, 1]], [110, 70, 20], [[2, 2, 0, 1, 2, 0, 2, 2] * 5])
    values, kinds = np.array([[2, 0, 1, 1], [2, 1, 0, 1]]), [0, 1, 0, 2, 0, 3, 1, 2, 0, 1, 0, 2] * 8
    yield equal_chances(2, 400, values, [220, 80, 72, 28], values[:, kinds])
    yield equal_chances(4, 1900, [[2]], [1000], [[2] * 9 + [1] + [2] * 40], comparison=True)
    weights, items = np.arange(1, 21), np.array([20, 15, 18, 9, 12, 6]) - 1
    errors = np.array([[0, 0, 3, 0, -2, 0]])
    yield WeightedUrn(weights, 10 * weights[None], np.array([400])), Sample(errors, items)


@pytest.mark.parametrize("method", ["hedged", "conbo", "kaplan", "kelly", "rounds"])
def test_the_page_gives_the_risks_that_an_audit_does(method):
    table = PAGE[PAGE.index("| Last risk") :].split("\n\n")[0]
    header, _, *rows = ([cell.strip(" `") for cell in row.split("|")] for row in table.splitlines())
    printed = [float(row[header.index(method)]) for row in rows]
    found = [each.risks[-1] for urn, x in vectors() for each in measure(urn, x, method, 0.05)]
    assert found == pytest.approx(printed, rel=1e-9)
