"""Checks the library's rules that show only in its machine code. Prints each breach."""

import argparse
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

# What a compiler may call by itself, and which every freestanding target has.
COMPILER_SUPPORT = re.compile(
    r"mem(cpy|move|set|cmp)|__mem(cpy|move|set)_chk|__stack_chk_\w+|_GLOBAL_OFFSET_TABLE_"
    r"|__(popcount|clz|ctz)[sd]i2"
    r"|__aeabi_(u?idiv|u?idivmod|u?ldivmod|mem\w+)"
)
# Only the DCT family may use floating point, which ARMv7 converts in software.
FLOAT_SUPPORT = re.compile(r"(sqrt|sin|cos|sincos)f?|__aeabi_(u?l2[df]|[df]2u?lz)")

WRITABLE_SECTION = re.compile(r"\.(t?data(?!\.rel\.ro)|t?bss|init_array|fini_array|ctors)")
# The one word that x86 detection keeps where the loader runs no resolvers, and its size.
DETECTION_WORD = (".bss._ZZN5fxdct14widest_x86_isaEvE9known_isa", 4)

# Every AVX mnemonic starts with v, and those of AVX-512's masks with k.
BEYOND_SSE2 = re.compile(
    r":\t([vk]\w+|lzcnt|popcnt|movbe|andn|bextr|bls[ir]|blsmsk|bzhi"
    r"|mulx|pdep|pext|rorx|s[ah][lr]x)\s"
)
# What the name of a function holds if it belongs to one back end: its namespace, its xsimd
# architecture or its value of Isa.
OWN_NAME = {"avx2": r"avx|fma3|\(fxdct::Isa\)3", "avx512": r"avx512|\(fxdct::Isa\)4"}


def output(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def symbols(tools, path, kinds):
    lines = (line.split() for line in output(tools.nm, "--portability", path).splitlines())
    return {fields[0] for fields in lines if len(fields) > 1 and fields[1] in kinds}


def check_imports(tools, archive):
    defined = symbols(tools, archive, "TDRBWVui")
    assert "fxdct_encoder_write" in defined, "this is not the library"
    for name in sorted(symbols(tools, archive, "Uwv") - defined):
        if not COMPILER_SUPPORT.fullmatch(name) and not FLOAT_SUPPORT.fullmatch(name):
            yield f"the library needs {name}"


def check_state(tools, archive):
    headers = output(tools.objdump, "--section-headers", archive)
    sections = re.findall(r"^ *\d+ (\S+) +([0-9a-f]+) ", headers, re.MULTILINE)
    assert sections, "objdump listed no section"
    allowed = [] if symbols(tools, archive, "i") else [DETECTION_WORD]
    for name, digits in sections:
        size = int(digits, 16)
        if WRITABLE_SECTION.match(name) and size > 0 and (name, size) not in allowed:
            yield f"{name} holds {size} bytes"


def functions_beyond_sse2(tools, path):
    listing = output(tools.objdump, "--disassemble", "--no-show-raw-insn", path)
    parts = re.split(r"^[0-9a-f]+ <(\S+)>:$", listing, flags=re.MULTILINE)
    return {name for name, code in zip(parts[1::2], parts[2::2]) if BEYOND_SSE2.search(code)}


def check_sharing(tools, build):
    """The linker keeps any one copy of an inline function, and that may be the widest.

    So a function with wide instructions may have no copy in another back end, and no name that a
    user's own code could also produce.
    """
    users = defaultdict(set)
    wide = defaultdict(set)
    for path in Path(build).rglob("*.o"):
        folder = re.search(r"fxdct_backend_(\w+)\.dir", str(path))
        backend = folder.group(1) if folder else "common"
        inline = symbols(tools, path, "W")
        for name in inline:
            users[name].add(backend)
        if backend in OWN_NAME:
            wide[backend] |= inline & functions_beyond_sse2(tools, path)
    for backend, own_name in OWN_NAME.items():
        assert wide[backend], f"found no inline function of {backend}"
        names = sorted(wide[backend])
        readable = subprocess.check_output(["c++filt"], input="\n".join(names), text=True)
        for name, text in zip(names, readable.splitlines()):
            if len(users[name]) > 1:
                yield f"{' and '.join(sorted(users[name]))} share {text}"
            elif not re.search(own_name, text):
                yield f"{backend} puts wide instructions into {text}"


def main():
    checks = {"imports": check_imports, "state": check_state, "sharing": check_sharing}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--nm", required=True)
    parser.add_argument("--objdump", required=True)
    parser.add_argument("check", choices=checks)
    parser.add_argument("path", help="the archive, or for sharing an unoptimised build folder")
    arguments = parser.parse_args()
    breaches = sorted(set(checks[arguments.check](arguments, arguments.path)))
    print("\n".join(breaches) or "no breach")
    sys.exit(1 if breaches else 0)


if __name__ == "__main__":
    main()
