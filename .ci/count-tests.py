"""Prints how many test cases passed, failed and were skipped, from meson's testlog.json.

meson counts programs. Most of ours report their cases in TAP, and those are counted one by one.
"""

import json
import re
import sys
from collections import Counter
from pathlib import Path

TAP_CASE = re.compile(r"^(ok|not ok)\b(.*)$", re.MULTILINE)
TAP_DIRECTIVE = re.compile(r"#\s*(skip|todo)", re.IGNORECASE)
OUTCOMES = {"OK": "passed", "EXPECTEDFAIL": "passed", "SKIP": "skipped",
            "ok": "passed", "not ok": "failed"}


def count_program(result: str, output: str) -> Counter[str]:
    cases = Counter("skipped" if TAP_DIRECTIVE.search(rest) else OUTCOMES[status]
                    for status, rest in TAP_CASE.findall(output))
    outcome = OUTCOMES.get(result, "failed")
    # A program that crashes or hangs has no chance to report the case at fault.
    if not cases or (outcome == "failed" and not cases["failed"]):
        cases[outcome] += 1
    return cases


def main(log: Path) -> None:
    total: Counter[str] = Counter()
    if log.exists():
        with log.open(encoding="utf-8") as lines:
            for program in map(json.loads, lines):
                total += count_program(program["result"], program.get("stdout") or "")
    print(total["passed"], total["failed"], total["skipped"])


if __name__ == "__main__":
    main(Path(sys.argv[1]))
