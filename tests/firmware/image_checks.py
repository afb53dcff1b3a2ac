"""The checks on what an image holds, and on how large it is."""

import re

from boards import call, symbols
from context import Context, require
from measure import measure
from pictures import drawn_picture
from workload import Workload

# Bytes on the M4 at -Os, for either method.
FLASH_BUDGETS = {"encode": 7810, "decode": 9979}
RAM_BUDGETS = {"encode": 3072, "decode": 4235}

RUNTIME = re.compile(r"""alloc\b|alloc_r|\bfree\b|_sbrk|operator\ (new|delete)   # the heap
    |__cxa_|__gxx_|_Unwind|std::__throw|typeinfo|_GLOBAL__sub_I                  # the C++ runtime
    |printf|abort|assert
    |__aeabi_(c?[fd]|u?[il]2[fd])|__\w+[sd]f\d                                   # soft float
    """, re.VERBOSE)
FLOAT_INSTRUCTION = re.compile(r"\tv(?!mov|ldr|str)\w+(\.\w+)?\.f(16|32|64)")

# The parts of the library, by the names of their symbols.
PARTS = {
    "encoder": r"encod|forward|detail_read_(?!header)",
    "decoder": r"decod|inverse|idct|detail_write_",
    "other pixel formats": r"rgba?8888?|bgr|565_be|gray8|yuyv|uyvy|nv12|i420|Format\)[^4]",
    "loeffler": r"loeffler|Method\)0",
    "aan": r"(?<![a-z])aan|Method\)1",
    "Huffman optimiser": r"optimi[sz]",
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
    found = [symbol.name for symbol in symbols(image) if RUNTIME.search(symbol.name)]
    require(not found, f"the library needs {', '.join(found)}")
    instruction = FLOAT_INSTRUCTION.search(call(["arm-none-eabi-objdump", "-d", image]).decode())
    require(not instruction, f"the library uses floating point: {instruction}")


def parts_in(context: Context, image: str) -> dict[str, str]:
    """The parts that an image holds, each with a symbol that shows it."""
    names = [symbol.name for symbol in symbols(context.build.image(image))]
    return {part: name for part, pattern in PARTS.items() for name in names
            if re.search(pattern, name, re.IGNORECASE)}


def only_what_is_called(context: Context) -> None:
    images = {f"{job}_{dct}{language}": {f"{job}r", dct} for job in ("encode", "decode")
              for dct, language in (("loeffler", ""), ("aan", ""), ("aan", "_cpp"))}
    context.build.make(["empty", "results", *images])
    unseen = PARTS.keys() - parts_in(context, "results").keys()
    require(not unseen, f"these patterns match nothing in the whole library: {unseen}")
    for image, wanted in images.items():
        found = parts_in(context, image)
        require(found.keys() == wanted, f"{image} should hold {wanted}, and holds {found}")

    # The images work, the C++ ones are as small as the C ones, and the empty one hides no cost.
    workload = Workload(drawn_picture(64, 48))
    for job in "encode", "decode":
        c, cpp = (measure(context.build, job, "aan", workload, end) for end in ("", "_cpp"))
        require(cpp.flash <= c.flash + 400, f"{job} takes {cpp.flash} bytes in C++, {c.flash} in C")
    hidden = [symbol.name for symbol in symbols(context.build.image("empty"))
              if re.match(r"mem|str|__", symbol.name)]
    require(not hidden, f"the empty image holds {hidden}")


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
