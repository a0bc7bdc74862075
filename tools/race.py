#!/usr/bin/env python3
"""Races Glint's whole process against another command on the same scenes, and prints ratios of medians.

The two run in turn, so that a noisy machine slows both alike. Pictures go to a temporary folder.
In a command, {} stands for the scene; without it, the scene is the last argument.
"""

import argparse
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

RAYTRACER = Path(__file__).resolve().parent.parent / "raytracer"


def command_for(template: str, scene: Path) -> list[str]:
    words = shlex.split(template)
    if "/" in words[0]:
        words[0] = str(Path(words[0]).absolute())
    if not any("{}" in word for word in words):
        words.append("{}")
    return [word.replace("{}", str(scene.absolute())) for word in words]


def seconds_of(command: list[str], folder: str) -> float:
    start = time.perf_counter()
    subprocess.run(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def race(ours: list[str], theirs: list[str], runs: int) -> tuple[float, float]:
    """Returns both medians. A first round, which fills the disk cache, does not count."""
    with tempfile.TemporaryDirectory() as our_folder, tempfile.TemporaryDirectory() as their_folder:
        rounds = [(seconds_of(ours, our_folder), seconds_of(theirs, their_folder)) for _ in range(runs + 1)][1:]
    return statistics.median(pair[0] for pair in rounds), statistics.median(pair[1] for pair in rounds)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("other", help="the other command, in quotes")
    parser.add_argument("scenes", type=Path, nargs="+")
    parser.add_argument("--ours", default=shlex.quote(str(RAYTRACER)), help="our command, to give it options")
    parser.add_argument("--runs", type=int, default=11, help="of each command, on each scene (default 11)")
    arguments = parser.parse_args()
    if arguments.runs < 1 or not arguments.other.strip() or not arguments.ours.strip():
        parser.error("there must be two commands, and at least one run")

    ratios: list[float] = []
    print(f"{'scene':<28}{'ours ms':>10}{'other ms':>10}{'ratio':>8}")
    for scene in arguments.scenes:
        try:
            ours, theirs = race(command_for(arguments.ours, scene), command_for(arguments.other, scene), arguments.runs)
        except (OSError, subprocess.CalledProcessError) as error:
            sys.exit(f"{parser.prog}: {error}")
        ratios.append(theirs / ours)
        name = "".join(c if c.isprintable() else "?" for c in scene.name)
        print(f"{name:<28}{ours * 1000:>10.1f}{theirs * 1000:>10.1f}{ratios[-1]:>8.2f}", flush=True)
    if len(ratios) > 1:
        print(f"geometric mean {statistics.geometric_mean(ratios):.2f}, worst {min(ratios):.2f}")


if __name__ == "__main__":
    main()
