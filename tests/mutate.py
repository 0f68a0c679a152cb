#!/usr/bin/env python3
"""Changes the YAML one line at a time, and fails if only the snapshots would notice.

Usage: tests/mutate.py [COUNT [SEED]]

It works in a clone of HEAD. A change that the generator refuses proves nothing about the tests, so another is drawn.
"""

import os
import random
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

Change = Callable[[re.Match[str]], str]
Mutation = tuple[Path, int, str]

# Each kind of change: what it applies to, and what it makes of that.
KINDS: dict[str, tuple[str, Change]] = {
    "code": (r"\bcode: (0x\w\w)", lambda m: f"code: {int(m[1], 16) ^ 0xA0:#04x}"),
    "value": (r"^( +)(0x\w\w|\d+): (?=[a-zA-Z\[](?!\{))", lambda m: f"{m[1]}{int(m[2], 0) ^ 0x08}: "),
    "width": (r"\b(\d)-(\d): (\w+), (\d)-(\d): ", lambda m: f"{m[1]}-{int(m[2]) + 1}: {m[3]}, {m[2]}-{m[5]}: "),
    "position": (r"\b([A-P]|\d): (\w+), ([A-P]|\d): (\w+)", lambda m: f"{m[3]}: {m[2]}, {m[1]}: {m[4]}"),
    "length": (r": ([VO]) (\d+)-(\d+|\?)", lambda m: f": {m[1]} {int(m[2]) + 1}-{m[3]}"),
}
TESTS = ["cargo", "test", "-q", "-p", "ss7-tests", "--test", "vectors", "--test", "tup", "--test", "tshark"]


def mutations(spec: Path, pattern: str, change: Change) -> Iterator[Mutation]:
    for path in sorted(spec.rglob("*.yaml")):
        for index, line in enumerate(path.read_text().splitlines(keepends=True)):
            if (changed := re.sub(pattern, change, line, count=1)) != line:
                yield path, index, changed


def passes(command: list[str], root: Path) -> bool:
    return subprocess.run(command, cwd=root, capture_output=True, check=False).returncode == 0


def survives(root: Path, mutation: Mutation) -> bool | None:
    """Whether the tests pass with the change; None if the generator refuses it."""
    path, index, changed = mutation
    original = path.read_text()
    lines = original.splitlines(keepends=True)
    path.write_text("".join([*lines[:index], changed, *lines[index + 1 :]]))
    try:
        check = ["cargo", "run", "-q", "-p", "ss7-codegen", "--", "check"]
        if not all(passes([*check, f"spec/{name}"], root) for name in ("mtp3", "sccp", "isup", "tup")):
            return None
        return passes([*TESTS, "--", "--include-ignored"], root)
    finally:
        path.write_text(original)


def main() -> int:
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 20
    draw = random.Random(int(sys.argv[2]) if len(sys.argv) > 2 else 1)
    project = Path(__file__).resolve().parent.parent
    os.environ.setdefault("CARGO_TARGET_DIR", str(project / "target/mutate"))
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder)
        subprocess.run(["git", "clone", "--quiet", str(project), folder], check=True)
        if not passes([*TESTS, "--", "--include-ignored"], root):
            sys.exit("the tests fail without any change; they need tshark")
        pools = {kind: list(mutations(root / "spec", *how)) for kind, how in KINDS.items()}
        untried = {kind: iter(draw.sample(pool, len(pool))) for kind, pool in pools.items()}
        survivors = 0
        for turn in range(count):
            kind = list(KINDS)[turn % len(KINDS)]
            for path, index, changed in untried[kind]:
                if (survived := survives(root, (path, index, changed))) is not None:
                    survivors += survived
                    verdict = "SURVIVED" if survived else "caught"
                    print(f"{verdict}: {kind}, {path.relative_to(root)}:{index + 1}: {changed.strip()}", flush=True)
                    break
    return min(survivors, 1)


if __name__ == "__main__":
    sys.exit(main())
