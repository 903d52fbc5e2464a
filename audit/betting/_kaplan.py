"""The Kaplan martingale: the integral over g in [0, 1] of prod(1 + g (x_i/m_i - 1)).

Stark, "Sets of half-average nulls generate risk-limiting audits" (2020), credits it to Harold
Kaplan. The integral is taken on fixed Gauss-Legendre nodes. That is exact for 2,047 draws, and
for any number it is a fixed mixture of test martingales, so it is always valid.

A pass over the draws for each node would be slow. The product over a block of draws is a
polynomial in g, so the nodes are visited once a block, by a matrix product. In the basis
g^a (1 - g)^(degree - a) every term is positive, and nothing cancels.
"""

from functools import cache

import numpy as np

from audit._arrays import Floats

# Audits are decided on these nodes, so their number must never change.
_NODES = 1024
# The smallest node to this power is still a normal float.
_BLOCK = 32
_BLOCKS_AT_ONCE = 384
# Terms this far below the largest, in logs, add nothing, and underflow is slow.
_NEGLIGIBLE = -250.0


@cache
def quadrature() -> tuple[Floats, Floats]:
    """Nodes in (0, 1), and weights that add up to 1."""
    from scipy.special import roots_legendre  # NumPy's takes seconds on a busy machine

    nodes, weights = roots_legendre(_NODES)
    return (1 + nodes) / 2, weights / weights.sum()


@cache
def _basis() -> Floats:
    nodes, powers = quadrature()[0], np.arange(_BLOCK + 1)[:, None]
    return nodes**powers * (1 - nodes) ** (_BLOCK - powers)


def log_kaplan(ratios: Floats) -> Floats:
    """The log capital after each draw, from x_t/m_t in the shape (runs, draws)."""
    runs, count = ratios.shape
    blocks = -(-count // _BLOCK)
    padded = np.ones((runs, blocks, _BLOCK))
    padded.reshape(runs, blocks * _BLOCK)[:, :count] = ratios
    rows = max(1, _BLOCKS_AT_ONCE // max(blocks - 1, 1))
    for row in range(0, runs, rows):
        logs = np.log(quadrature()[1])[None]
        for block in range(0, blocks, _BLOCKS_AT_ONCE):
            part = padded[row : row + rows, block : block + _BLOCKS_AT_ONCE]
            part[...], logs = _advance(part, logs, last=block + _BLOCKS_AT_ONCE >= blocks)
    return padded.reshape(runs, blocks * _BLOCK)[:, :count]


def _advance(ratios: Floats, logs: Floats, last: bool) -> tuple[Floats, Floats]:
    """The log capital through blocks of draws, and each node's for the blocks that follow."""
    # Each factor is scale * (stay (1 - g) + move g), so that no coefficient overflows.
    by_draw = np.ascontiguousarray(np.moveaxis(ratios, -1, 0))
    scale = np.maximum(by_draw, 1.0)
    stay, move = 1 / scale, by_draw / scale
    log_scale = np.cumsum(np.log(scale), axis=0)
    # products[i][a]: the coefficient of g^a (1 - g)^(i - a) in a block's first i factors.
    products = [np.ones((1, *ratios.shape[:2]))]
    for i in range(_BLOCK):
        product = np.zeros((i + 2, *ratios.shape[:2]))
        np.multiply(products[-1], stay[i], out=product[:-1])
        product[1:] += products[-1] * move[i]
        products.append(product)

    blocks = ratios.shape[1]
    needed = np.s_[..., : blocks - last]  # no draw follows the very last block
    at_nodes = _at_nodes(logs, products[-1][needed], log_scale[-1][needed])
    following = at_nodes[:, -1].copy()
    highest, moments = _moments(at_nodes[:, :blocks])
    capital = np.empty(by_draw.shape)
    for i in range(_BLOCK, 0, -1):
        capital[i - 1] = sum(products[i] * moments)
        # One degree less, since (1 - g) + g = 1.
        moments = moments[:-1] + moments[1:]
    return np.moveaxis(np.log(capital) + log_scale + highest, 0, -1), following


def _at_nodes(logs: Floats, coefficients: Floats, log_scale: Floats) -> Floats:
    """Each node's log capital before the blocks and after each, as (runs, blocks + 1, nodes)."""
    runs, blocks = log_scale.shape
    if not blocks:
        return logs[:, None]
    found = np.empty((runs, blocks + 1, _NODES))
    found[:, 0], gains = logs, found[:, 1:]
    # One row at a time, so that the rounding cannot depend on how many blocks there are.
    rows = np.ascontiguousarray(np.moveaxis(coefficients, 0, -1))[..., None, :]
    np.matmul(rows, _basis(), out=gains[..., None, :])
    np.log(gains, out=gains)
    gains += log_scale[..., None]
    for block in range(blocks):
        gains[:, block] += found[:, block]
    return found


def _moments(logs: Floats) -> tuple[Floats, Floats]:
    """The largest log, and the sum over nodes of exp(log - largest) times each basis function."""
    highest = logs.max(axis=-1)
    logs -= highest[..., None]
    kept = logs > _NEGLIGIBLE
    weights = np.exp(np.maximum(logs, _NEGLIGIBLE, out=logs), out=logs)
    weights *= kept
    moments = (weights[..., None, :] @ _basis().T)[..., 0, :]
    return highest, np.moveaxis(moments, -1, 0).copy()
