"""The checks on what an image holds, and on how large it is."""

import re
from dataclasses import replace
from typing import Iterator

from boards import CORES, Build, call, symbols
from context import Context, require
from jobs import JOBS, image_name
from measure import Figures, measure
from pictures import drawn_picture
from workload import Workload

# Bytes on the M4 at -Os, for either method.
FLASH_BUDGETS = {"encode": 7700, "decode": 9956}
RAM_BUDGETS = {"encode": 2668, "decode": 4235}

RUNTIME = re.compile(r"""alloc\b|alloc_r|\bfree\b|_sbrk|operator\ (new|delete)   # the heap
    |__cxa_|__gxx_|_Unwind|std::__throw|typeinfo|_GLOBAL__sub_I                  # the C++ runtime
    |printf|abort|assert
    |__aeabi_(c?[fd]|u?[il]2[fd])|__\w+[sd]f\d                                   # soft float
    """, re.VERBOSE)
FLOAT_INSTRUCTION = re.compile(r"\tv(?!mov|ldr|str)\w+(\.\w+)?\.f(16|32|64)")

# The parts of the library, by the names of their symbols.
PARTS = {
    "encoder": r"encod|forward|detail_read_(?!header|details|coefficients)",
    "decoder": r"decod|inverse|idct|detail_write_",
    "other pixel formats": r"rgba?8888?|bgr|565_be|gray8|yuyv|uyvy|nv12|i420|Format\)[^4]",
    "loeffler": r"loeffler|Method\)0",
    "aan": r"(?<![a-z])aan|Method\)1",
    "Huffman optimiser": r"optimi[sz]",
    "compact files": r"compact|pric(ed|ing)",
    "byte budget": r"budget|thinning|rehears",
    "multi-scan code": r"gather|progressive|refine",
    "the general pipeline": r"detail_general|plan_layout<false>",
    "smooth upsampling": r"smooth",
    "scaling": r"reduce",
    "transforms": r"mdct|fft|fxdct_dct_|fixed::",
    "status texts": r"status_text",
}


def no_runtime(context: Context) -> None:
    """The results image calls all of the block, JPEG and fixed-point code."""
    context.build.make(["results"])
    image = context.build.image("results")
    core = context.build.core
    found = [symbol.name for symbol in symbols(core, image) if RUNTIME.search(symbol.name)]
    require(not found, f"the library needs {', '.join(found)}")
    code = call([CORES[core].tool("objdump"), "-d", image]).decode()
    instruction = FLOAT_INSTRUCTION.search(code)
    require(not instruction, f"the library uses floating point: {instruction}")
    if CORES[core].back_end == "dsp" and "clang" not in context.build.variant:
        functions = re.findall(r"<((?:_ZNK?5fxdct|fxdct_)\S*)>:\n(.*?)\n\n", code, re.DOTALL)
        users = [name for name, body in functions if re.search(r"\tv\w+(\.\w+)?\t", body)]
        require(functions and not users, f"these use the FPU's registers: {users}")


def parts_in(context: Context, image: str) -> dict[str, str]:
    """The parts that an image holds, each with a symbol that shows it."""
    names = [symbol.name for symbol in symbols(context.build.core, context.build.image(image))]
    return {part: name for part, pattern in PARTS.items() for name in names
            if re.search(pattern, name, re.IGNORECASE)}


def only_what_is_called(context: Context) -> None:
    images = {f"{job}_{dct}{language}": {f"{job}r", dct} for job in ("encode", "decode")
              for dct, language in (("loeffler", ""), ("aan", ""), ("aan", "_c_unlisted"),
                                    ("aan", "_cpp_unlisted"))}
    context.build.make(["empty", "results", *images])
    unseen = PARTS.keys() - parts_in(context, "results").keys()
    require(not unseen, f"these patterns match nothing in the whole library: {unseen}")
    for image, wanted in images.items():
        found = parts_in(context, image)
        require(found.keys() == wanted, f"{image} should hold {wanted}, and holds {found}")

    # The images work, the C++ ones are as small as the C ones, and the empty one hides no cost.
    workload = Workload(drawn_picture(64, 48))
    for job in "encode", "decode":
        c, cpp = (measure(context.build, job, "aan", workload, end)
                  for end in ("", "_cpp_unlisted"))
        # The C++ decoder also reads the header's details, such as the orientation.
        require(cpp.flash <= c.flash + 640, f"{job} takes {cpp.flash} bytes in C++, {c.flash} in C")
    hidden = [symbol.name for symbol in symbols(context.build.core, context.build.image("empty"))
              if re.match(r"mem|str|__", symbol.name)]
    require(not hidden, f"the empty image holds {hidden}")


def listed_parts(context: Context) -> None:
    """A list holds where the compiler cannot see the options, and where it does not optimise."""
    workload = Workload(drawn_picture(64, 48))
    ends = [f"_{language}_{way}" for language in ("c", "cpp")
            for way in ("run_time", "unoptimized")]
    within = True
    for job in "encode", "decode":
        context.build.make(["empty", *(f"{job}_aan{end}" for end in ["", *ends])])
        documented = measure(context.build, job, "aan", workload).flash
        for end in ends:
            found = parts_in(context, f"{job}_aan{end}")
            require(found.keys() == {f"{job}r", "aan"}, f"{job}_aan{end} holds {found}")
            flash = measure(context.build, job, "aan", workload, end).flash
            print(f"{job}_aan{end}: flash {flash}, documented {documented}")
            # Unoptimised, the C++ job's own constructors and calls are several hundred bytes.
            within &= flash <= (1.1 if end == "_cpp_unoptimized" else 1.05) * documented
    require(within, "an image is too far above the documented flash")


def compare_jobs(build: Build, other: Build) -> Iterator[tuple[Figures, Figures]]:
    """The figures of every measured job in two builds."""
    jobs = [(job, dct) for job in JOBS for dct in ("loeffler", "aan")]
    workload = Workload(drawn_picture(160, 120))
    for each in build, other:
        each.make(["empty", *(image_name(job, dct) for job, dct in jobs)])
    for job, dct in jobs:
        ours, theirs = (measure(each, job, dct, workload) for each in (build, other))
        print(f"{job} {dct}: flash {ours.flash} and {theirs.flash}, stack {ours.stack} and "
              f"{theirs.stack}, instructions {ours.instructions_per_pixel:.1f} and "
              f"{theirs.instructions_per_pixel:.1f}")
        yield ours, theirs


def debug_build(context: Context) -> None:
    pairs = list(compare_jobs(context.build, replace(context.build, opt="Os", variant="")))
    require(all(debug.flash <= 2.5 * small.flash for debug, small in pairs),
            "a job takes more than 2.5 times its flash at -Os")
    require(all(debug.stack < 2048 for debug, _ in pairs), "a job takes 2 KB of stack")


def like_the_archive(context: Context) -> None:
    pairs = list(compare_jobs(context.build, replace(context.build, variant="")))
    require(all(package.flash <= 1.05 * archive.flash for package, archive in pairs),
            "the two files take 5% more flash; what is in fxdct.o's plain .text and .rodata?")
    require(all(package.instructions_per_pixel <= 1.05 * archive.instructions_per_pixel
                for package, archive in pairs), "the two files take 5% more instructions")


def budgets(context: Context) -> None:
    jobs = [(job, dct) for job in FLASH_BUDGETS for dct in ("loeffler", "aan")]
    context.build.make(["empty", *(f"{job}_{dct}" for job, dct in jobs)])
    # The deepest stack depends on the path taken, at the edges and at the end of the data.
    workloads = [Workload(drawn_picture(*size)) for size in ((320, 240), (125, 61), (1, 1))]
    within = True
    for job, dct in jobs:
        figures = max((measure(context.build, job, dct, workload) for workload in workloads),
                      key=lambda figures: figures.ram)
        print(f"{job} {dct}: flash {figures.flash} of {FLASH_BUDGETS[job]}, "
              f"RAM {figures.ram} of {RAM_BUDGETS[job]}")
        within &= figures.flash <= FLASH_BUDGETS[job] and figures.ram <= RAM_BUDGETS[job]
    require(within, "a budget is exceeded")
