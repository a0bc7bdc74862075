#!/usr/bin/python3
"""Has ASE draw a C60 cage round a potassium atom, as buckyball.png. ASE runs whichever `povray` is on PATH."""
from itertools import product

from ase import Atoms
from ase.io import write
from ase.io.pov import get_bondpairs

GOLDEN = (1 + 5 ** 0.5) / 2
BOND_LENGTH = 1.44


def cage() -> list[tuple[float, ...]]:
    """The corners of a truncated icosahedron. These three, with every sign and turn, give edges of length 2."""
    seeds = [(0, 1, 3 * GOLDEN), (1, 2 + GOLDEN, 2 * GOLDEN), (GOLDEN, 2, 2 * GOLDEN + 1)]
    return sorted({tuple(sign[axis] * seed[(axis + turn) % 3] * BOND_LENGTH / 2 for axis in range(3))
                   for seed, sign, turn in product(seeds, product((-1, 1), repeat=3), range(3))})


carbons = Atoms("C60", cage())
settings = {"canvas_width": 720, "transparent": False, "bondatoms": get_bondpairs(carbons), "bondlinewidth": 0.11}
write("buckyball.pov", carbons + Atoms("K"), rotation="14x,21y", radii=[0.36] * 60 + [1.5],
      colors=[(0.25, 0.3, 0.36)] * 60 + [(0.95, 0.35, 0.05)], bbox=(-8, -4.5, 8, 4.5),
      povray_settings=settings).render()
