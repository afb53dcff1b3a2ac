"""Sums up CTest's JUnit reports: what failed, what was skipped and why, and the counts."""

import argparse
import re
import sys
from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

# A test that skips all or some of its cases prints such a line for each.
SKIP_LINE = re.compile(r"^skipped: (.+)$", re.IGNORECASE | re.MULTILINE)
SHOWN_LINES = 60


@dataclass(frozen=True)
class Result:
    preset: str
    name: str
    outcome: str
    output: str


def read_report(path: Path) -> list[Result]:
    def outcome(case: ElementTree.Element) -> str:
        skipped = case.find("skipped")
        if case.get("status") == "disabled" or (
                skipped is not None and "SKIP_RETURN_CODE" in skipped.get("message", "")):
            return "skipped"
        return "passed" if case.get("status") == "run" else "failed"

    return [Result(path.parent.name, case.get("name", ""), outcome(case),
                   case.findtext("system-out", ""))
            for case in ElementTree.parse(path).iter("testcase")]


def print_skips(results: list[Result]) -> None:
    names: dict[str, list[str]] = defaultdict(list)
    for result in results:
        unexplained = ["no reason given"] if result.outcome == "skipped" else []
        for reason in dict.fromkeys(SKIP_LINE.findall(result.output) or unexplained):
            names[reason].append(result.name)
    if names:
        print("\nSkipped, wholly or in part:")
    for reason, tests in sorted(names.items()):
        others = f" and {len(tests) - 1} more" if len(tests) > 1 else ""
        print(f"  {reason}\n    {tests[0]}{others}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("reports", type=Path, nargs="+", help="each in its preset's build folder")
    results = [result for path in parser.parse_args().reports for result in read_report(path)]
    failures = [result for result in results if result.outcome == "failed"]
    for failure in failures:
        print(f"\n--- {failure.name} ({failure.preset})",
              *failure.output.splitlines()[-SHOWN_LINES:], sep="\n")
    print_skips(results)
    print()
    for failure in failures:
        print(f"Failed: {failure.name} ({failure.preset})")
    counts = Counter(result.outcome for result in results)
    print(", ".join(f"{counts[outcome]} {outcome}" for outcome in ("passed", "skipped", "failed")))
    sys.exit(1 if failures else 0)


if __name__ == "__main__":
    main()
