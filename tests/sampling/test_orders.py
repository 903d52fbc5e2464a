"""The orders against plain versions, the consistent-sampler package and exact chances."""

import hashlib
from collections import Counter
from itertools import count, islice, permutations

import consistent_sampler
import numpy as np
import pytest
from scipy.stats import chisquare

from audit._errors import AuditError
from audit.election._manifest import Batch, Manifest
from audit.sampling import _consistent
from audit.sampling._orders import SAMPLERS, card_order
from audit.sampling._sha256 import tries
from audit.sampling._weighted import weighted_order

AWKWARD = Manifest(
    [
        Batch("Kent", "T1", "St. Mary's", 40),
        Batch("Kent", "", "B  2", 9_000),
        Batch("Kent", "", "empty", 0),
        Batch("Doña Ana", "7", 'the "big" one\\', 300),
        Batch("Doña Ana", "7", "both ' and \"", 1),
    ]
)


def plain_hash(seed, i):
    return int(hashlib.sha256(f"{seed},{i}".encode()).hexdigest(), 16)


def package_draws(seed, manifest, **options):
    """Tickets and card numbers according to Rivest's own package."""
    ids = [
        ((batch.jurisdiction, batch.tabulator or None, batch.name), position + 1)
        for batch in manifest.batches
        for position in range(batch.cards)
    ]
    numbers = {id: number for number, id in enumerate(ids, 1)}
    drawn = consistent_sampler.sampler(ids, seed, digits=18, **options)
    return [(ticket, numbers[id]) for ticket, id, _ in drawn]


def test_tries_match_the_published_vectors():
    assert tries("1", 1000, 3).tolist() == [97, 89, 163]
    assert tries("01234567890123456789", 5000, 3, done=2).tolist() == [1033, 3596, 169]


@pytest.mark.parametrize("cards", [1, 2**31 + 11, 2**43, 2**43 + 1, 2**62 + 3])
def test_tries_are_exact_for_any_number_of_cards(cards):
    assert tries("007", cards, 300).tolist() == [
        1 + plain_hash("007", i) % cards for i in range(1, 301)
    ]


@pytest.mark.parametrize("cards", [1, 7, 3_000])
def test_sha256_order_is_the_tries_without_repeats_to_the_last_card(cards):
    plain, counter = {}, count(1)
    while len(plain) < cards:
        plain.setdefault(1 + plain_hash("0042", next(counter)) % cards)
    blocks = list(card_order("sha256", "0042", Manifest([Batch("", "", "1", cards)])))
    assert np.concatenate(blocks).tolist() == list(plain)
    assert all(len(block) for block in blocks)


def test_sha256_order_needs_no_memory_for_cards_not_drawn():
    block = next(card_order("sha256", "1", Manifest([Batch("", "", "1", 10**15)])))
    assert len(block) == 1024


@pytest.mark.parametrize("groups", [3, 1], ids=["rare ties", "many ties"])
@pytest.mark.parametrize("size", [3, 50_000])
def test_consistent_order_is_that_of_the_package(monkeypatch, groups, size):
    monkeypatch.setattr(_consistent, "_GROUPS", groups)
    order = np.concatenate(list(_consistent.consistent_order("00731", AWKWARD, size)))
    assert order.tolist() == [card for _, card in package_draws("00731", AWKWARD)]


@pytest.mark.parametrize(("cards", "draws"), [(5, 200), (400, 150)])
def test_tickets_with_replacement_are_those_of_the_package(cards, draws):
    manifest = Manifest([Batch("J1", "", "1", cards)])
    expected = package_draws("1234567890", manifest, with_replacement=True, take=draws)
    assert _consistent.with_replacement("1234567890", manifest, draws) == expected


@pytest.mark.parametrize("sampler", SAMPLERS)
def test_an_empty_manifest_has_an_empty_order(sampler):
    assert list(card_order(sampler, "1", Manifest([]))) == []


def test_an_unknown_sampler_is_refused():
    with pytest.raises(AuditError, match="sha256 or consistent"):
        card_order("dice", "1", AWKWARD)


def batch_order(seed, weights):
    return (index for block in weighted_order(seed, weights) for index in block.tolist())


def test_batch_order_follows_the_documented_rule():
    weights = [5, 0, 30, 1, 12, 12, 2, 7]
    for seed in map(str, range(40)):
        order, points, counter = [], [], count(1)
        while len(order) < 7:
            if not points or 2 * sum(owner in order for owner in points) > len(points):
                points = [b for b, w in enumerate(weights) if b not in order for _ in range(w)]
            owner = points[plain_hash(seed, next(counter)) % len(points)]
            order += [owner] * (owner not in order)
        assert list(batch_order(seed, np.array(weights))) == order


def test_each_order_of_batches_has_the_chance_of_successive_weighted_draws():
    weights, runs = np.array([6, 3, 2, 1]), 12_000
    seen = Counter(tuple(batch_order(str(seed), weights)) for seed in range(runs))
    orders = [list(order) for order in permutations(range(4))]
    chances = [np.prod(weights[o] / np.cumsum(weights[o][::-1])[::-1]) for o in orders]
    assert chisquare([seen[tuple(o)] for o in orders], runs * np.array(chances)).pvalue > 0.001


def test_batch_order_ends_when_weights_differ_by_many_billions():
    weights = np.array([2**62, 2**62, 1, 0, 10**9, 1, 3] * 300)
    order = list(islice(batch_order("9", weights), 5_000))
    assert sorted(order) == np.flatnonzero(weights).tolist()
