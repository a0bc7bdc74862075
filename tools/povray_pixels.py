#!/usr/bin/env python3
"""Draws each case of tests/read/pov/known_pixels.txt with the real povray, and writes its pixels into that file."""
import argparse
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

WIDTH, HEIGHT = 8, 4
TESTS = Path(__file__).resolve().parent.parent / "tests"


def draw(povray: str, scene: str) -> str:
    """The pixels, row by row, in hexadecimal."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "case.pov").write_text(scene)
        for image in (TESTS / "images").iterdir():
            (folder / image.name).write_bytes(image.read_bytes())
        result = subprocess.run([povray, "+Icase.pov", "+Ocase.ppm", "+FP", "File_Gamma=sRGB", f"+W{WIDTH}",
                                 f"+H{HEIGHT}", "-A", "-D", "+WT1"], cwd=folder, capture_output=True, text=True)
        if result.returncode != 0:
            sys.exit(f"povray has failed on:\n{scene}\n{result.stderr}")
        return (folder / "case.ppm").read_bytes()[-3 * WIDTH * HEIGHT:].hex(" ", 3)


def redrawn(text: str, povray: str) -> str:
    lines = [line for line in text.splitlines() if not line.startswith("pixels ")]
    start = frame = ""
    scenes: dict[int, str] = {}
    for number, line in enumerate(lines):
        keyword, _, rest = line.partition(" ")
        if keyword == "start":
            start += rest + "\n"
        elif keyword == "frame":
            frame = rest
        elif keyword == "case":
            scenes[number] = start + frame.replace("@", rest)
    # POV-Ray spends most of so small a picture asleep.
    with ThreadPoolExecutor(16) as pool:
        for number, pixels in zip(scenes, pool.map(lambda scene: draw(povray, scene), scenes.values())):
            lines[number] += "\npixels " + pixels
    return "\n".join(lines) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--povray", default="povray", help="the command (default: %(default)s)")
    parser.add_argument("--check", action="store_true", help="change nothing, and fail if the file is out of date")
    options = parser.parse_args()
    path = TESTS / "read/pov/known_pixels.txt"
    text = redrawn(path.read_text(), options.povray)
    if not options.check:
        path.write_text(text)
    elif text != path.read_text():
        sys.exit(f"{path} is not what {options.povray} draws")


if __name__ == "__main__":
    main()
