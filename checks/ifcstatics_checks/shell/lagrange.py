"""Lagrange polynomials and quadrature on the interval from −1 to 1."""

from functools import cache

import numpy as np
from numpy.polynomial import legendre

from ifcstatics_checks.calculation import Array


@cache
def gauss(count: int) -> tuple[Array, Array]:
    """Gauss points and their weights."""
    return legendre.leggauss(count)


@cache
def nodes(order: int) -> Array:
    """Gauss-Lobatto points: with nodes there, lumped masses and loads keep the element's accuracy."""
    inner = np.sort(np.real(legendre.Legendre.basis(order).deriv().roots()))
    return np.concatenate([[-1.0], inner, [1.0]])


def basis(through: Array, at: Array, derivative: int = 0) -> Array:
    """(at, through): each polynomial that is 1 at one point of `through` and 0 at the others."""
    coefficients = np.linalg.inv(legendre.legvander(through, len(through) - 1))
    return np.asarray(legendre.legval(at, legendre.legder(coefficients, derivative)), dtype=np.float64).T


def node_fractions(elements: int, order: int) -> Array:
    """Where the nodes of equal elements lie between 0 and 1."""
    starts = np.arange(elements)[:, None] + (nodes(order)[:-1] + 1) / 2
    return np.append(starts.ravel(), elements) / elements
