"""Statics, buckling and vibration of an assembled model, by banded Cholesky factors and Lanczos iteration."""

from collections.abc import Callable
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.linalg import blas, lapack
from scipy.sparse.linalg import ArpackError, LinearOperator, eigsh

from ifcstatics_checks.calculation import Array

# Of the residual; an eigenvalue's own error goes with its square.
_TOLERANCE = 1e-4
_ROUGH = 3e-2
_MOST_RESTARTS = 60
_PROVEN = 0.995
_SHIFTS = (0.95, 0.8, 0.5)


class AnalysisError(Exception):
    """The analysis gave no answer that can be trusted. The message says why."""


class _Factor:
    """L of a matrix L·Lᵀ whose entries lie near its diagonal."""

    def __init__(self, *lower_parts: sparse.coo_array) -> None:
        self.size = lower_parts[0].shape[0]
        self._width = max(int((part.row - part.col).max(initial=0)) for part in lower_parts)
        band = np.zeros((self._width + 1, self.size), order="F")
        for part in lower_parts:
            band[part.row - part.col, part.col] += part.data
        self._band, failed = lapack.dpbtrf(band, lower=1, overwrite_ab=1)
        self.definite = not failed and bool(np.isfinite(self._band[0]).all())

    def forward(self, vector: Array) -> Array:
        return np.asarray(blas.dtbsv(self._width, self._band, vector, lower=1))

    def backward(self, vector: Array) -> Array:
        return np.asarray(blas.dtbsv(self._width, self._band, vector, lower=1, trans=1))

    def largest(self, times: Callable[[Array], Array], count: int, tolerance: float) -> tuple[Array, Array]:
        """The largest μ of B·φ = μ·L·Lᵀ·φ, falling, and their φ as columns; `times` multiplies by B."""
        operator = LinearOperator(
            (self.size, self.size), lambda v: self.forward(times(self.backward(v))), dtype=float
        )
        # Fixed, so that a second run gives the same digits, and without symmetry, so that no mode hides.
        start = np.random.default_rng(0).standard_normal(self.size)
        basis = min(self.size, max(12, 2 * count + 8))
        try:
            values, vectors = eigsh(
                operator, count, which="LA", v0=start, ncv=basis, tol=tolerance, maxiter=_MOST_RESTARTS
            )
        except ArpackError as error:
            raise AnalysisError("the eigenvalue iteration did not converge") from error
        return values[::-1], np.column_stack([self.backward(vector) for vector in vectors.T[::-1]])


class System:
    """A stiffness matrix under one set of restraints. Loads and modes are over the node freedoms."""

    def __init__(self, stiffness: sparse.csr_array, transformation: sparse.csr_array) -> None:
        self._to_nodes = transformation
        self._to_unknowns = transformation.T.tocsr()
        self._stiffness = sparse.tril(self._reduce(stiffness))

    def _reduce(self, matrix: sparse.csr_array) -> sparse.csr_array:
        return self._to_unknowns @ (matrix @ self._to_nodes)

    @cached_property
    def _factor(self) -> _Factor:
        factor = _Factor(self._stiffness)
        if not factor.definite:
            raise AnalysisError("the model is a mechanism, or too slender for the arithmetic")
        return factor

    def solve(self, load: Array) -> Array:
        factor = self._factor
        return np.asarray(self._to_nodes @ factor.backward(factor.forward(self._to_unknowns @ load)))

    def frequency(self, masses: Array) -> float:
        """The lowest natural frequency in Hz, for lumped masses."""
        mass = self._to_unknowns @ self._to_nodes.multiply(masses[:, None]).tocsr()
        values, _ = self._factor.largest(lambda v: mass @ v, 1, _TOLERANCE)
        return float(1 / (2 * np.pi * np.sqrt(values[0])))

    def softening(self, geometric: sparse.csr_array) -> sparse.csr_array:
        """−G over the unknowns, as the buckling methods take it."""
        return -self._reduce(geometric)

    def buckling(self, softening: sparse.csr_array, count: int) -> tuple[Array, Array]:
        """The lowest positive λ of (K + λ·G)·φ = 0, rising, and their modes as columns."""
        return self._factors(self._factor.largest(lambda v: softening @ v, count, _TOLERANCE), 0.0)

    def first_buckling(self, softening: sparse.csr_array, guess: float | None = None) -> tuple[float, Array]:
        """The lowest λ alone. A shift to just below it parts it from the crowd of a shell's local modes."""
        if guess is None:
            guess = self._factors(self._factor.largest(lambda v: softening @ v, 1, _ROUGH), 0.0)[0][0]
        self.__dict__.pop("_factor", None)  # one band in memory at a time
        shift, factor = self._shifted(sparse.tril(softening), guess)
        factors, modes = self._factors(factor.largest(lambda v: softening @ v, 1, 10 * _TOLERANCE), shift)
        return float(factors[0]), modes[:, 0]

    def prove_lowest(self, softening: sparse.csr_array, factor: float) -> None:
        """Raise unless K + λ·G is positive definite just below `factor`, which shows no mode was missed."""
        self.__dict__.pop("_factor", None)
        if not _Factor(self._stiffness, -_PROVEN * factor * sparse.tril(softening)).definite:
            raise AnalysisError("a mode lies below the lowest one that the eigenvalue iteration found")

    def _shifted(self, softening: sparse.coo_array, guess: float) -> tuple[float, _Factor]:
        """K + shift·G has a Cholesky factor only if no mode lies below the shift."""
        for fraction in _SHIFTS:
            factor = _Factor(self._stiffness, -fraction * guess * softening)
            if factor.definite:
                return fraction * guess, factor
            del factor
        return 0.0, self._factor

    def _factors(self, found: tuple[Array, Array], shift: float) -> tuple[Array, Array]:
        values, modes = found
        positive = values > 1e-9 * abs(values[0])
        if not positive[0]:
            raise AnalysisError("the load compresses nothing, so there is no buckling factor")
        return shift + 1 / values[positive], self._to_nodes @ modes[:, positive]
