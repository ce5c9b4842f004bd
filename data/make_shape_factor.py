"""Write kfield/flow/shape_factor.csv, the exact shape factor of an auger hole.

    python data/make_shape_factor.py

Laplace's equation is solved around the hole with quadratic finite elements. The water table stays
flat, the wall above the water in the hole is a seepage face, and the barrier passes no water.
Lengths are in hole radii, and z is the depth below the water table.
"""

import math
from pathlib import Path

import numpy as np
from skfem import Basis, BilinearForm, ElementQuad2, MeshQuad, condense, solve
from skfem.helpers import dot, grad

TABLE = Path(__file__).parent.parent / "kfield" / "flow" / "shape_factor.csv"
FAR = 200  # in hole depths; the flow of a dipole has died out there
HEADER = """\
# The shape factor F = Q / (K r y) of an auger hole, written by data/make_shape_factor.py.
# Columns: H/r, S/H, then F at each y/H of the first row.
"""


def graded(smallest, length, growth):
    """Distances from 0 to `length` whose steps grow geometrically, for a singular corner."""
    smallest = min(smallest, length / 4)
    count = math.ceil(math.log(length / smallest) / math.log(growth))
    return np.append(0, np.geomspace(smallest, length, count + 1))


def soil_mesh(depth, barrier, levels, growth):
    """The soil around a hole of radius 1, with a row of nodes at each of `levels`."""
    far = FAR * max(depth, 1)
    at_top = 0.003 * min(1, levels.min())
    at_bottom = 0.001 * min(1, depth)
    radii = [1 + graded(min(at_top, at_bottom), far, growth), 1 - graded(at_bottom, 1, growth)]
    depths = [
        graded(at_top, depth / 2, growth),
        depth - graded(at_bottom, depth / 2, growth),
        levels,
    ]
    if barrier > 0:
        depths.append(depth + graded(at_bottom, min(barrier, far), growth))
    mesh = MeshQuad.init_tensor(*(np.unique(np.concatenate(a).round(10)) for a in (radii, depths)))
    return mesh.remove_elements(mesh.elements_satisfying(lambda x: (x[0] < 1) & (x[1] < depth)))


def solve_shape_factor(depth, barrier, drawdowns, *, growth=1.25, interface=None, lower_k=1.0):
    """F for a hole `depth` below the water table and `barrier` above the barrier.

    By reciprocity, one solution serves every drawdown y: the inflow is the integral of min(z, y)
    times the flux that a unit head on the whole hole would drive. The soil has K = 1, or
    `lower_k` below the depth `interface`.
    """
    drawdowns = np.asarray(drawdowns, dtype=float)
    levels = drawdowns if interface is None else np.append(drawdowns, interface)
    basis = Basis(soil_mesh(depth, barrier, levels, growth), ElementQuad2(), intorder=5)

    @BilinearForm
    def darcy(u, v, w):
        k = 1.0 if interface is None else np.where(w.x[1] > interface, lower_k, 1.0)
        return 2 * np.pi * w.x[0] * k * dot(grad(u), grad(v))

    stiffness = darcy.assemble(basis)
    radius, z = basis.doflocs
    on_hole = (radius < 1 + 1e-9) & (z < depth + 1e-9)
    fixed = np.flatnonzero(on_hole | (z < 1e-12))
    head = solve(*condense(stiffness, np.zeros(basis.N), x=on_hole.astype(float), D=fixed))
    flux = (stiffness @ head)[on_hole]
    return np.minimum(z[on_hole], drawdowns[:, None]) @ flux / drawdowns


def chebyshev_points(low, high, count):
    """The points through which a polynomial interpolates without ripples."""
    return low + (high - low) * (1 - np.cos(np.linspace(0, np.pi, count))) / 2


def rounded(values):
    return [float(f"{value:.6g}") for value in values]


def main():
    depths = rounded(np.exp(chebyshev_points(math.log(0.5), math.log(1000), 10)))
    shares = chebyshev_points(0, 1, 13)[:-1] ** 2  # S / (S + H)
    barriers = [*rounded(shares / (1 - shares)), math.inf]
    drawdowns = np.array(rounded(np.exp(chebyshev_points(math.log(0.002), 0, 14))))
    lines = [",".join(["nan", "nan", *(f"{y:g}" for y in drawdowns)])]
    for depth in depths:
        for barrier in barriers:
            factors = solve_shape_factor(depth, barrier * depth, drawdowns * depth)
            lines.append(",".join([f"{depth:g}", f"{barrier:g}", *(f"{f:.5g}" for f in factors)]))
    TABLE.write_text(HEADER + "\n".join(lines) + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
