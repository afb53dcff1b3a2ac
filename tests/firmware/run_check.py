"""Runs one of ctest's firmware checks: a function of board_checks.py or image_checks.py."""

import argparse
import importlib.util
import shutil
import sys
import tempfile
from pathlib import Path

from boards import CORES, Build, Failure
from context import Context, Skip

MODULES = ["numpy", "PIL"]
SKIPPED = 4


def run_check(name: str, context: Context) -> None:
    core = CORES[context.build.core]
    tools = [core.tool("g++"), core.emulator[0], "cjpeg", "djpeg"]
    tools += ["clang++"] if "clang" in context.build.variant else []
    missing = [tool for tool in tools if not shutil.which(tool)]
    missing += [module for module in MODULES if not importlib.util.find_spec(module)]
    if missing:
        raise Skip(f"not installed: {', '.join(missing)}")
    import board_checks
    import image_checks
    getattr(board_checks if hasattr(board_checks, name) else image_checks, name)(context)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("check")
    parser.add_argument("build", help="CORE-OPT or CORE-OPT-VARIANT")
    parser.add_argument("--host-build", type=Path, required=True)
    parser.add_argument("--shared-data", type=Path, required=True)
    parser.add_argument("--werror", default="0")
    arguments = parser.parse_args()
    host = arguments.host_build.resolve()
    core, opt, *variant = arguments.build.split("-")
    build = Build(host / "firmware", core, opt, "-".join(variant),
                  ["-DFXDCT_BUILD_TESTS=ON", f"-DFXDCT_WERROR={arguments.werror}"])
    try:
        with tempfile.TemporaryDirectory() as scratch:
            run_check(arguments.check, Context(build, host, arguments.shared_data, Path(scratch)))
    except Skip as reason:
        print(f"skipped: {reason}")
        sys.exit(SKIPPED)
    except Failure as failure:
        sys.exit(str(failure))


if __name__ == "__main__":
    main()
