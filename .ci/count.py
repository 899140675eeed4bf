"""Sums up a run of .ci/run, and exits with 1 if anything failed.

Each line of the tally file is a step: its name, exit status, seconds (elapsed, user and system),
and where meson's log of its tests would be.
"""

import json
import re
import sys
from collections import Counter
from pathlib import Path

OUTCOMES = ("passed", "failed", "skipped")


def count_program(result: str, output: str) -> Counter[str]:
    """Counts the TAP cases of one test program. One that prints none is a single case."""
    counts: Counter[str] = Counter()
    for line in output.splitlines():
        if re.match(r"(not )?ok\b.*# (SKIP|TODO)", line, re.IGNORECASE):
            counts["skipped"] += 1
        elif re.match(r"ok\b", line):
            counts["passed"] += 1
        elif re.match(r"not ok\b", line):
            counts["failed"] += 1
    if result not in ("OK", "SKIP"):
        counts["failed"] = max(counts["failed"], 1)
    elif not counts:
        counts["passed" if result == "OK" else "skipped"] = 1
    return counts


def count_step(succeeded: bool, log: Path) -> Counter[str]:
    """Counts the cases of one step. One that runs no tests is a single case."""
    counts: Counter[str] = Counter()
    if log.exists():
        for line in log.read_text(encoding="utf-8").splitlines():
            program = json.loads(line)
            counts += count_program(program["result"], program["stdout"] or "")
    if not succeeded:
        counts["failed"] = max(counts["failed"], 1)
    elif not counts:
        counts["passed"] = 1
    return counts


def print_row(name: str, *cells: int | str) -> None:
    print(f"{name:<20}" + "".join(f"{cell:>9}" for cell in cells))


def main(tally: Path) -> int:
    total: Counter[str] = Counter()
    print()
    print_row("step", *OUTCOMES, "seconds", "of CPU")
    for line in tally.read_text(encoding="utf-8").splitlines():
        name, status, elapsed, user, system, log = line.split(maxsplit=5)
        counts = count_step(status == "0", Path(log))
        seconds = round(float(elapsed)), round(float(user) + float(system))
        print_row(name, *(counts[outcome] for outcome in OUTCOMES), *seconds)
        total += counts
    skipped = f", {total['skipped']} skipped" if total["skipped"] else ""
    print(f"\n{total['passed']} passed, {total['failed']} failed{skipped}")
    return 1 if total["failed"] else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
