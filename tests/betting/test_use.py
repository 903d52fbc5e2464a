"""Own bets, streams and bad input."""

import pickle
from collections import Counter

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from audit.betting import (
    Method,
    Stream,
    capital,
    confidence_interval,
    confidence_sequence,
    e_values,
    p_values,
    point_estimate,
)
from tests.betting import plain

STREAMED = [name for name in plain.TWO_SIDED if name != "rounds"]


def own_agrapa(past, m):
    return (past.mean - m) / (past.variance + (past.mean - m) ** 2)


def test_an_own_bet_works_like_a_built_in_one():
    x, own = plain.sample("beta", 400), Method(own_agrapa, truncation=0.5)
    for work in p_values, confidence_sequence, confidence_interval, point_estimate:
        assert_array_equal(
            work(x, method=own, population=900), work(x, method="agrapa", population=900)
        )


def test_an_own_bet_can_reach_no_later_observation():
    x, counts = np.linspace(0.4, 0.41, 300), []

    def nosy(past, m):
        assert_array_equal(past.values, x[: past.count])
        assert not past.values.base[past.count :].any()
        assert m.base is None and not past.values.flags.writeable
        counts.append(past.count)
        return own_agrapa(past, m)

    confidence_sequence(x, method=nosy, population=400)
    assert set(counts) == set(range(300))
    assert counts.count(0) > 1, "the grid was refined, so the past was gone through again"


def test_an_own_bet_cannot_lose_everything():
    found = capital([0, 1, 1], 0.5, method=lambda past, m: np.inf)
    assert_allclose(found, 1e-4 * 1.9999 ** np.arange(3))


def test_srp_follows_weights_that_depend_on_the_past():
    x = list(plain.sample("cards", 50))
    method = Method(
        "srp", bets=["agrapa", lambda past, m: 0.3], weights=lambda past: [past.count, 10]
    )

    def bet(past, m):
        return (len(past) * plain.agrapa(past, m) + 3) / (len(past) + 10)

    assert_allclose(capital(x, 0.45, method=method), plain.wealth(x, 0.45, None, bet))


@pytest.mark.parametrize("method", [*STREAMED, own_agrapa, Method("conbo", inner="ons")])
def test_a_stream_agrees_with_the_whole_sample(method):
    x, null = 5 * plain.sample("beta", 150).round(2), [(0, 1), (1.4, 1.5)]
    options = {"method": method, "population": 200, "upper": 5}
    stream = Stream(null=null, **options)
    assert (stream.count, stream.p_value, stream.e_value, stream.bounds) == (0, 1, 1, (0, 5))
    risks, capitals = p_values(x, null=null, **options), e_values(x, null=null, **options)
    lower, upper = confidence_sequence(x, **options)
    for piece in x[0], x[1:3], [], x[3:90], *x[90:100], x[100:]:
        stream.add(piece)
        t = stream.count - 1
        assert_allclose([stream.p_value, stream.e_value], [risks[t], capitals[t]], rtol=1e-9)
        assert_allclose(stream.bounds, (lower[t], upper[t]), atol=0.022 * (upper[t] - lower[t]))


@pytest.mark.parametrize("null", [(0, 0.45), (0.7, 1)])
def test_a_kelly_stream_bets_on_what_is_expected(null):
    x = plain.sample("cards", 120)
    options = {"method": "kelly", "null": null, "population": 300, "expected": {1: 0.6, 0: 0.4}}
    stream = Stream(**options)
    stream.add(x)
    assert stream.e_value == pytest.approx(e_values(x, **options)[-1], rel=1e-9)


@pytest.mark.parametrize("method", ["hedged", "conbo", "kelly", "ons", own_agrapa])
def test_a_pickled_stream_carries_on_where_it_was(method):
    x = 4 * plain.sample("cards", 90) - 1
    stream = Stream(method=method, null=(-1, 0.6), lower=-1, upper=3, population=200)
    for piece in x[:0], x[:50], x[50:]:
        copy = pickle.loads(pickle.dumps(stream))
        for each in stream, copy:
            each.add(piece)
        assert_allclose(
            *([s.count, s.p_value, s.e_value, *s.bounds] for s in (stream, copy)), rtol=1e-9
        )
    assert stream.p_value < 0.05


def test_a_stream_does_not_go_back_over_the_past():
    counts = []
    stream = Stream(method=lambda past, m: counts.append(past.count) or 0.1)
    for value in plain.sample("coins", 50):
        stream.add(value)
        assert stream.p_value <= 1
    assert counts == list(range(50))


def test_a_stream_is_unchanged_by_what_it_refuses():
    stream = Stream(method="hedged", population=3)
    stream.add([1, 1])
    for bad, words in ([0, 0], "population of 3"), (2, "from 0 to"), ("1", "real numbers"):
        with pytest.raises(ValueError, match=words):
            stream.add(bad)
    assert (stream.count, stream.p_value) == (2, 0)


@pytest.mark.parametrize("method", plain.SEQUENTIAL)
def test_any_sequence_of_numbers_is_taken_and_left_as_it_was(method):
    x = np.array([1.0, 0.0, 1.0, 1.0])
    x.flags.writeable = False
    wanted = p_values(x, method=method, population=20)
    for same in (
        [1, 0, 1, 1],
        x.astype(bool),
        x.astype(np.float32),
        iter(x),
        dict(enumerate(x)).values(),
    ):
        assert_array_equal(p_values(same, method=method, population=np.int32(20)), wanted)
    assert p_values([], method=method).shape == (0,)


def test_expected_may_be_anything_that_counts_values():
    class Counts:
        """Like a pandas `value_counts()`: no mapping, iterates its counts, and has no truth."""

        __bool__ = None

        def __iter__(self):
            return iter([60, 40])

        def items(self):
            return zip(np.array([1, 0]), np.array([60, 40]), strict=True)

    x = plain.sample("coins", 40)
    wanted = p_values(x, method="kelly", expected={1: 0.6, 0: 0.4})
    for same in Counts(), Counter({1: 3, 0: 2}):
        assert_allclose(p_values(x, method="kelly", expected=same), wanted)


@pytest.mark.parametrize("method", ["hedged", "kelly", "prpl-eb", "agrapa"])
def test_lower_shifts_every_result(method):
    x, options = plain.sample("cards", 60), {"method": method, "population": 90}
    y, moved = 8 * x - 3, {**options, "lower": -3, "upper": 5}
    for work in confidence_sequence, confidence_interval, point_estimate:
        assert_allclose(work(y, **moved), 8 * np.array(work(x, **options)) - 3, atol=1e-9)
    assert_allclose(capital(y, 1, **moved), capital(x, 0.5, **options))
    found = p_values(y, null=(-3, 0), expected={5: 3, -3: 2}, **moved)
    assert_allclose(found, p_values(x, null=(0, 0.375), expected={1: 3, 0: 2}, **options))


def test_rounding_of_a_large_lower_never_rules_out_the_true_mean():
    x, options = [1000.1, 1000.2, 1000.3], {"lower": 1000, "upper": 1001, "population": 3}
    for null in (1000, 1000.2), (1000.2, 1001), 1000.2:
        assert p_values(x, method="hedged", null=null, **options)[-1] > 0
    low, high = confidence_interval(x, method="hedged", **options)
    assert low <= 1000.2 <= high


@pytest.mark.filterwarnings("error")
def test_a_default_null_on_another_scale_gets_a_warning_at_the_callers_line():
    options = {"method": "hedged", "upper": 100}
    for work in lambda: p_values([25], **options), lambda: Stream(**options):
        with pytest.warns(UserWarning, match="Give null") as caught:
            work()
        assert caught[0].filename == __file__
    p_values([25], null=(0.0, 0.5), **options)
    p_values([1], method="hedged")


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"x": [0.5, 1.5]}, r"x\[1\] is 1.5"),
        ({"x": [-0.1]}, r"x\[0\] is -0.1"),
        ({"x": [0, np.nan]}, r"x\[1\] is nan"),
        ({"x": [0, None]}, r"x\[1\] is nan"),
        ({"x": np.ma.array([0, 1], mask=[0, 1])}, r"x\[1\] is nan"),
        ({"x": ["0.5"]}, "real numbers"),
        ({"x": [1j]}, "real numbers"),
        ({"x": [[0, 1]]}, "one sequence"),
        ({"population": 1}, "2 observations cannot be drawn"),
        ({"population": 2.5}, "whole number"),
        ({"population": np.inf}, "whole number"),
        ({"alpha": 5}, "alpha is 5"),
        ({"alpha": np.nan}, "alpha is nan"),
        ({"upper": 0}, "upper is 0"),
        ({"lower": 1}, "upper is 1"),
        ({"lower": 0.5, "null": 0.7}, r"x\[0\] is 0.0.*from lower = 0.5"),
        ({"x": {0: 1, 1: 1}}, "real numbers"),
        ({"null": (0.6, 0.4)}, "low must not exceed high"),
        ({"null": (0, 2)}, "null is 2.0"),
        ({"null": (0, np.nan)}, "null is nan"),
        ({"null": (0, 0.2, 0.4)}, "a pair"),
        ({"null": []}, "a pair"),
        ({"expected": {2: 1}}, "from 0 to"),
        ({"expected": {1: -1, 0: 2}}, "none negative"),
        ({"expected": [0.5]}, "must map"),
        ({"method": "hedge"}, 'Did you mean "hedged"'),
        ({"method": "bravo", "null": 0.5}, "touches 0"),
        ({"method": lambda past, m: np.nan}, "observation 1"),
        ({"method": lambda past, m: None}, "observation 1"),
        ({"method": lambda past, m: [1, 2, 3]}, "one for each mean"),
    ],
)
def test_bad_input_is_named(change, words):
    with pytest.raises(ValueError, match=words):
        p_values(**{"x": [0, 1], "method": "hedged", **change})


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: Method("kaplan", grid=5), "no option grid"),
        (lambda: Method("hedged", truncation=1), "truncation is 1"),
        (lambda: Method("hedged", theta=1.5), "theta"),
        (lambda: Method("gkelly", grid=0), "grid is 0"),
        (lambda: Method("conbo", inner="prpl-h"), "not a single bet"),
        (lambda: Method("dkelly", bets="ons"), "a list"),
        (lambda: Method("dkelly", weights=[1, 1]), "3 finite numbers"),
        (lambda: Method("dkelly", weights=lambda past: [1, 1, 1]), "Only 'srp'"),
        (lambda: Stream(method="rounds"), "one at a time"),
        (lambda: Method("prpl-eb", lambdas=[0.5, 1]), "below 1"),
        (lambda: Method("prpl-h", lambdas=-1), "at least 0"),
        (lambda: p_values([1, 1], method=Method("prpl-h", lambdas=[1])), "fewer than"),
        (lambda: p_values([1], method=Method("prpl-h", lambdas=lambda past: np.nan)), "is nan"),
        (lambda: p_values([1], method=Method("lbow", prior_mean=2)), "prior_mean is 2"),
        (lambda: Method("lbow", prior_variance=0), "prior_variance is 0"),
        (lambda: Method("lil", s=1), "s is 1"),
        (lambda: Method("srp", bets=[Method("grapa", truncation=1)]), "truncation below 1"),
        (lambda: confidence_sequence([1], method="alpha"), "one null only"),
        (lambda: confidence_interval([1], method="hedged", permutations=-1), "permutations"),
        (lambda: capital([1], 2, method="hedged"), "mean is 2"),
    ],
)
def test_options_that_make_no_sense_are_refused(make, words):
    with pytest.raises(ValueError, match=words):
        make()
