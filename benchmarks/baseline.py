#!/usr/bin/env python3
"""The peer that Footpoint is timed against: the classical implicit closest point method in SciPy.

Usage: baseline.py SPACING [ORDER]

It solves cases/bump.toml, a forced heat equation on the unit sphere, with Macdonald and Ruuth's
M = diag(L) + (L - diag(L)) E. ORDER is 2 (tricubic E, BDF2) or 4 (triquintic E, BDF4).
It prints the number of unknowns, the relative error and the seconds taken, as JSON.
"""

import inspect
import json
import os
import sys
import time

# SciPy's sparse product runs on one core, and BLAS threads that spin beside it only slow it.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.linalg import LinearOperator, bicgstab

# By order: the second difference from its centre outward; BDF's beta and its weights, newest first;
# the weights that extrapolate those states to a first guess.
SECOND_DIFFERENCE = {2: (-2, 1), 4: (-30 / 12, 16 / 12, -1 / 12)}
BDF = {2: (2 / 3, (4 / 3, -1 / 3)), 4: (12 / 25, (48 / 25, -36 / 25, 16 / 25, -3 / 25))}
AHEAD = {2: (2, -1), 4: (4, -6, 4, -1)}

# SciPy 1.12 renamed it.
TOLERANCE = "rtol" if "rtol" in inspect.signature(bicgstab).parameters else "tol"


def solution_and_source(points, t):
    """A bump that circles the equator, and what must be added to its Laplacian to drive it."""
    height = points[:, :2] @ (np.cos(3 * t), np.sin(3 * t))
    rise = points[:, :2] @ (-3 * np.sin(3 * t), 3 * np.cos(3 * t))
    bump = np.exp(4 * height - 4)
    return bump, bump * (4 * rise + 8 * height - 16 * (1 - height**2))


class Band:
    """The lattice nodes near the sphere, each as one index into a cube around it."""

    def __init__(self, spacing, order):
        half = order // 2 + 1
        radius = np.hypot(np.sqrt(2) * half, half + order // 2)
        self.reach = int(1 / spacing + radius) + order
        side = 2 * self.reach + 1
        self.strides = np.array([side * side, side, 1])
        squares = np.arange(-self.reach, self.reach + 1, dtype=np.int32) ** 2
        length = (squares[:, None, None] + squares[:, None] + squares).ravel()
        low, high = max(1, 1 / spacing - radius), 1 / spacing + radius
        self.index = np.flatnonzero((length >= low**2) & (length <= high**2))
        nodes = np.column_stack(np.unravel_index(self.index, (side,) * 3)) - self.reach
        self.footpoints = nodes / np.linalg.norm(nodes, axis=1, keepdims=True)
        self.number = np.full(side**3, -1, np.int32)
        self.number[self.index] = np.arange(len(self.index))


def rows_of_equal_length(weights, columns, width):
    starts = np.arange(len(columns) + 1, dtype=np.int32) * columns.shape[1]
    return csr_matrix((weights.ravel(), columns.ravel(), starts), (len(columns), width))


def interpolation(band, spacing, order):
    """E, from the nodes that it reads to the whole band, and those nodes."""
    cells = band.footpoints / spacing
    base = np.floor(cells).astype(int)
    knots = np.arange(-(order // 2), order // 2 + 2)
    powers = np.vander((cells - base).ravel(), len(knots))
    lagrange = (powers @ np.linalg.inv(np.vander(knots))).reshape(len(cells), 3, -1)
    plane = lagrange[:, 0, :, None] * lagrange[:, 1, None, :]
    weights = plane.reshape(len(cells), -1, 1) * lagrange[:, 2, None, :]
    box = np.stack(np.meshgrid(knots, knots, knots, indexing="ij"), -1).reshape(-1, 3) @ band.strides
    corners, cell_of = np.unique((base + band.reach) @ band.strides, return_inverse=True)
    stencils = band.number[corners[:, None] + box]
    read, columns = np.unique(stencils, return_inverse=True)
    columns = columns.reshape(stencils.shape).astype(np.int32)[cell_of]
    return rows_of_equal_length(weights, columns, len(read)), read


def off_diagonal(band, unknowns, order, scale):
    """L - diag(L) in lattice units, times a scale, from the whole band to the unknowns."""
    arms = np.arange(1, order // 2 + 1)
    steps = np.outer(np.r_[band.strides, -band.strides], arms).ravel()
    weights = np.tile(SECOND_DIFFERENCE[order][1:], 6 * len(unknowns)) * scale
    columns = band.number[band.index[unknowns, None] + steps]
    return rows_of_equal_length(weights, columns, len(band.index))


def solve(spacing, order):
    band = Band(spacing, order)
    extend, unknowns = interpolation(band, spacing, order)
    steps = round(2 / spacing)
    beta, weights = BDF[order]
    stiffness = beta / steps / spacing**2
    arms = off_diagonal(band, unknowns, order, -stiffness)
    centre = 1 - 3 * SECOND_DIFFERENCE[order][0] * stiffness
    matrix = LinearOperator((len(unknowns),) * 2, lambda u: arms @ (extend @ u) + centre * u, dtype=float)

    points = band.footpoints[unknowns]
    states = np.array([solution_and_source(points, k / steps)[0] for k in reversed(range(order))])
    # A looser tolerance would show in the error.
    accuracy = {TOLERANCE: spacing ** (order + 1), "atol": 0}
    for step in range(order, steps + 1):
        right = weights @ states + beta / steps * solution_and_source(points, step / steps)[1]
        state, status = bicgstab(matrix, right, AHEAD[order] @ states, **accuracy)
        if status != 0:
            sys.exit(f"BiCGStab failed in step {step}")
        states = np.vstack([state, states[:-1]])
    exact = solution_and_source(points, 1)[0]
    return len(unknowns), np.max(np.abs((extend @ states[0])[unknowns] - exact)) / np.max(exact)


def main(arguments):
    if len(arguments) not in (1, 2) or arguments[1:] not in ([], ["2"], ["4"]):
        sys.exit(__doc__)
    start = time.perf_counter()
    nodes, error = solve(float(arguments[0]), int(arguments[1]) if arguments[1:] else 2)
    print(json.dumps({"nodes": nodes, "error": error, "seconds": time.perf_counter() - start}))


if __name__ == "__main__":
    main(sys.argv[1:])
