"""The checks that boot an image and compare what it does with the host build."""

import shutil
from pathlib import Path

import numpy as np
from PIL import Image

from boards import CORES, SOURCE, Failure, call, run
from context import Context, Skip, require
from jpeg_files import write_jpeg_files
from pictures import djpeg, load_picture

BOARD_SOURCES = SOURCE / "platform" / "boards"
EXAMPLE = SOURCE / "examples" / "firmware"


def compare_listings(context: Context, plan: list[str]) -> None:
    """results/main.cpp says what a plan holds."""
    build = context.build
    build.make(["results"])
    (context.scratch / "plan.txt").write_text("".join(f"{line}\n" for line in plan))
    host = call([context.host_build / "fxdct-board-results"], cwd=context.scratch).decode()
    _, *expected = host.splitlines()
    title, *actual = run(build.core, build.image("results"), context.scratch).splitlines()
    memory = "large" if build.variant == "large" else "small"
    require(title == f"{CORES[build.core].back_end} {memory}",
            f"the wrong back end or memory setting was built: {title}")
    require(len(actual) == len(expected) >= len(plan), "the listings are incomplete")
    wrong = [f"host:  {a}\nboard: {b}" for a, b in zip(expected, actual) if a != b]
    require(not wrong, "\n".join([f"{len(wrong)} of {len(expected)} cases differ", *wrong[:20]]))
    print(f"{len(expected)} cases equal the host's")


def results(context: Context) -> None:
    files = write_jpeg_files(context.scratch)
    compare_listings(context, ["block", "encoder", "transform", *(f"30 {name}" for name in files)])


def outside_files(context: Context) -> None:
    """Those of the outside JPEG files that are small enough to be quick."""
    plan = []
    for folder in "conformance", "real":
        for file in sorted((context.shared_data / "jpeg" / folder).glob("*.jp*g")):
            if file.stat().st_size <= 65536 and pixel_count(file) <= 320 * 240:
                shutil.copy(file, context.scratch)
                plan.append(f"3 {file.name}")
    if not plan:
        raise Skip(f"there are no JPEG files in {context.shared_data}")
    compare_listings(context, plan)


def pixel_count(file: Path) -> int:
    with Image.open(file) as picture:
        return int(picture.width * picture.height)


def fault(context: Context) -> None:
    context.build.make(["fault"])
    try:
        run(context.build.core, context.build.image("fault"), context.scratch)
    except Failure as failure:
        require("fault at 0x" in str(failure), str(failure))
    else:
        raise Failure("a fault went unnoticed")


def check_example(context: Context, image: Path) -> None:
    """It runs with no more memory than the real board has."""
    host, board = context.scratch / "host", context.scratch / "board"
    host.mkdir()
    board.mkdir()
    call([context.host_build / "fxdct-board-example"], cwd=host)
    print(run(context.build.core, image, board, spare_memory=False), end="")
    photo = (board / "camera.jpg").read_bytes()
    require(photo == (host / "camera.jpg").read_bytes(), "camera.jpg differs from the host's")
    require(djpeg(photo).shape == (240, 320, 3), "camera.jpg has the wrong size")
    logo = djpeg((EXAMPLE / "logo.jpg").read_bytes()) & np.array([0xF8, 0xFC, 0xF8], np.uint8)
    require(np.array_equal(load_picture(board / "display.ppm"), logo),
            "display.ppm differs from libjpeg-turbo's pixels")


def example(context: Context) -> None:
    context.build.make(["example"])
    check_example(context, context.build.image("example"))


def archive(context: Context) -> None:
    """The C compiler alone builds the example against CPack's archive, as strict C99."""
    build, scratch, core = context.build, context.scratch, CORES[context.build.core]
    build.make(["example"])
    call(["cpack", "--config", build.folder / "CPackConfig.cmake", "-B", scratch])
    [package] = scratch.glob(f"fxdct-*-{core.toolchain}.tar.gz")
    call(["tar", "xf", package], cwd=scratch)
    [description] = scratch.glob("fxdct-*/lib/pkgconfig/fxdct.pc")
    library_flags = call(["pkg-config", "--cflags", "--libs", description]).decode().split()
    cache = (build.folder / "CMakeCache.txt").read_text()
    core_flags = cache.split("\nCMAKE_C_FLAGS:STRING=")[1].splitlines()[0].split()
    image = scratch / "example.elf"
    call([core.tool("gcc"), *core_flags, "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror",
          "-Os", f"-I{BOARD_SOURCES}", *EXAMPLE.glob("*.c"), *BOARD_SOURCES.glob("*.c"),
          build.folder / "platform" / "boards" / "logo.c", *library_flags, "-nostartfiles",
          "-Wl,--gc-sections", f"-L{BOARD_SOURCES}", f"-T{core.board}.ld", "-o", image])
    check_example(context, image)


def own_toolchain(context: Context) -> None:
    """A C project takes the library in through add_subdirectory, as a soft-float Debug build."""
    project, folder = Path(__file__).resolve().parent / "own_project", context.build.folder
    call(["cmake", "-S", project, "-B", folder, "--toolchain", project / "toolchain.cmake",
          "-DCMAKE_BUILD_TYPE=Debug"])
    context.build.make(["all"])
    require("FXDCT_TARGET_CORTEX_M:INTERNAL=1" in (folder / "CMakeCache.txt").read_text(),
            "the core's flags went unnoticed, so the tuned back end is missing")
    check_example(context, folder / "firmware")
