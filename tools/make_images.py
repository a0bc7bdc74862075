#!/usr/bin/env python3
"""Draws the images of scenes/terrace.xml into a folder, which is scenes/images unless one is given."""

import math
import struct
import sys
import zlib
from collections.abc import Callable
from pathlib import Path

Color = tuple[float, float, float]


def write_png(path: Path, width: int, height: int, color_at: Callable[[float, float], Color]) -> None:
    """`color_at` takes u and v, and gives channels from 0 to 1."""

    def chunk(kind: bytes, data: bytes) -> bytes:
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    def row(y: int) -> bytes:
        levels = (level for x in range(width) for level in color_at((x + 0.5) / width, (y + 0.5) / height))
        return b"\0" + bytes(round(255 * min(max(level, 0), 1)) for level in levels)

    header = struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0)
    pixels = zlib.compress(b"".join(row(y) for y in range(height)), 9)
    path.write_bytes(b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", pixels) + chunk(b"IEND", b""))


def mix(first: Color, second: Color, share: float) -> Color:
    share = min(max(share, 0), 1)
    red, green, blue = (a + (b - a) * share for a, b in zip(first, second))
    return red, green, blue


def tiles(u: float, v: float) -> Color:
    """Octagons of clay, with small blue squares between them."""
    x, y = abs(u - 0.5), abs(v - 0.5)
    corner = (x + y - 0.72) / math.sqrt(2)
    to_joint = corner if corner > 0 else min(-corner, 0.5 - max(x, y))
    glaze = (0.12, 0.27, 0.45) if corner > 0 else (0.8, 0.52, 0.36)
    return mix((0.2, 0.18, 0.16), glaze, to_joint * 60)


def bricks(u: float, v: float) -> Color:
    course = int(v * 4)
    along = u * 2 + course / 2
    to_joint = min(0.5 - abs(along % 1 - 0.5), (0.5 - abs(v * 4 % 1 - 0.5)) / 2)
    clay = mix((0.75, 0.68, 0.56), (0.9, 0.85, 0.74), (course * 5 + int(along) % 2 * 3) % 7 / 6)
    return mix((0.3, 0.28, 0.26), clay, to_joint * 30)


def dimples(u: float, v: float) -> Color:
    """A normal map."""
    x, y = u * 24 % 1 - 0.5, v * 12 % 1 - 0.5
    if math.hypot(x, y) > 0.42:
        x = y = 0
    return 0.5 - x / 2, 0.5 - y / 2, 0.5 + math.sqrt(1 - x * x - y * y) / 2


def planet(u: float, v: float) -> Color:
    band = math.sin(v * 26 + 1.5 * math.sin(u * 6 * math.pi) * math.sin(v * 9))
    return mix((0.1, 0.45, 0.55), (0.95, 0.9, 0.7), 0.5 + band * 0.7)


def dusk(_: float, v: float) -> Color:
    return mix((0.2, 0.33, 0.6), (1, 0.75, 0.5), v * 3)


def main() -> None:
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).resolve().parent.parent / "scenes/images"
    folder.mkdir(parents=True, exist_ok=True)
    for color_at, width, height in [(tiles, 128, 128), (bricks, 128, 128), (dimples, 384, 192), (planet, 128, 96),
                                    (dusk, 1, 256)]:
        write_png(folder / f"{color_at.__name__}.png", width, height, color_at)


if __name__ == "__main__":
    main()
