#!/usr/bin/env python3
"""Writes the frames of a short looping animation as Uppsala worlds, and frames.txt, which lists them."""

import argparse
import math
import shutil
from pathlib import Path

Triple = tuple[float, float, float]

TEXTURE = Path(__file__).resolve().parent.parent / "scenes" / "stripes.ppm"
MARBLES: list[Triple] = [(1, 0.25, 0.2), (1, 0.8, 0.2), (0.2, 0.8, 0.45), (0.25, 0.5, 1), (0.8, 0.4, 1)]
MIRROR: list[Triple] = [(-5, 0, 4.5), (5, 0, 4.5), (5, 4.6, 4.5), (-5, 4.6, 4.5)]


def vector(name: str, value: Triple) -> str:
    return f'<{name}><vector x="{value[0]:.5f}" y="{value[1]:.5f}" z="{value[2]:.5f}"/></{name}>'


def color(value: Triple) -> str:
    return f'<color red="{value[0]}" green="{value[1]}" blue="{value[2]}"/>'


def surface(pigment: str, diffuse: float, reflect: float) -> str:
    return f'<surface><finish diffuse="{diffuse}" reflect="{reflect}"/><pigment>{pigment}</pigment></surface>'


def bouncing_ball(angle: float) -> str:
    location = vector("location", (0, 1 + 1.3 * abs(math.sin(2 * angle)), 0))
    equator = vector("equator", (math.cos(2 * angle), 0, math.sin(2 * angle)))
    stripes = surface(f'<image><ppm file="{TEXTURE.name}"/></image>', 0.65, 0.05)
    return f'<sphere radius="1">{location}{equator}{stripes}</sphere>'


def circling_marble(index: int, angle: float) -> str:
    place = angle + math.tau * index / len(MARBLES)
    location = vector("location", (2.6 * math.cos(place), 0.45, 2.6 * math.sin(place)))
    return f'<sphere radius="0.45">{location}{surface(color(MARBLES[index]), 0.6, 0.2)}</sphere>'


def mirror_half(first: int) -> str:
    corners = "".join(vector(f"c{i}", MIRROR[(first + i) % 4]) for i in range(3))
    return f"<triangle>{corners}{surface(color((0.7, 0.9, 1)), 0.05, 0.8)}</triangle>"


def world(angle: float) -> str:
    """The frame at `angle`, which goes once round in the whole animation."""
    swing = 0.55 * math.sin(angle)
    eye = (12 * math.sin(swing), 4 + math.cos(angle), -12 * math.cos(swing))
    things = [
        f"<light>{vector('position', (-6, 10, -7))}</light>",
        f"<light>{vector('position', (7, 6, -5))}</light>",
        f"<plane>{vector('normal', (0, 1, 0))}{surface(color((0.8, 0.78, 0.72)), 0.55, 0.15)}</plane>",
        mirror_half(0),
        mirror_half(2),
        bouncing_ball(angle),
        *(circling_marble(index, angle) for index in range(len(MARBLES))),
    ]
    camera = vector("location", eye) + vector("sky", (0, 1, 0)) + vector("look_at", (0, 1.5, 0))
    head = f"<scene>\n<camera>{camera}</camera>\n<background>{color((0.35, 0.5, 0.75))}</background>\n"
    return head + "<world>\n" + "\n".join(things) + "\n</world>\n</scene>\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--frames", type=int, default=125)
    arguments = parser.parse_args()

    folder: Path = arguments.folder
    folder.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(TEXTURE, folder / TEXTURE.name)
    names = [f"frame{frame:04}.xml" for frame in range(arguments.frames)]
    for frame, name in enumerate(names):
        (folder / name).write_text(world(math.tau * frame / len(names)))
    (folder / "frames.txt").write_text("".join(name + "\n" for name in names))


if __name__ == "__main__":
    main()
