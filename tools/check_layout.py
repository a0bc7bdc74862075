#!/usr/bin/env python3
"""Checks that no folder has too many modules, and that sibling folders do not import each other in a circle.

Usage: tools/check_layout.py [ROOT]
"""
import graphlib
import re
import sys
from collections import defaultdict
from pathlib import Path

MOST_MODULES = 20


def sources(root: Path) -> list[Path]:
    return [path.relative_to(root) for top in ("src", "kernels", "tests", "bench")
            for path in sorted((root / top).rglob("*")) if path.suffix in (".h", ".cpp")]


def crowded_folders(files: list[Path]) -> list[str]:
    modules = defaultdict(set)
    for path in files:
        modules[path.parent].add(path.stem)
    return [f"{folder} has {len(names)} modules, past the limit of {MOST_MODULES}"
            for folder, names in modules.items() if len(names) > MOST_MODULES]


def layer_of(name: str) -> tuple[str, ...]:
    """The folders of a source or an include. `kernels` counts as a sibling of those in `src`."""
    generated = re.fullmatch(r"kernels/all_(\w+)\.h", name)
    return ("kernels", "packet", generated[1]) if generated else Path(name.removeprefix("src/")).parent.parts


def import_circles(root: Path, files: list[Path]) -> list[str]:
    imports = defaultdict(set)
    for path in files:
        here = layer_of(str(path))
        for name in re.findall(r'^#include "(.*)"', (root / path).read_text(), re.MULTILINE):
            there = layer_of(name)
            fork = next((i + 1 for i, (a, b) in enumerate(zip(here, there)) if a != b), None)
            if fork:
                imports["/".join(here[:fork])].add("/".join(there[:fork]))
    try:
        graphlib.TopologicalSorter(imports).prepare()
    except graphlib.CycleError as error:
        return ["these import each other: " + " -> ".join(reversed(error.args[1]))]
    return []


def main() -> int:
    root = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent.parent
    files = sources(root)
    faults = crowded_folders(files) + import_circles(root, files)
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
