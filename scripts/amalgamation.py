"""Makes fxdct.h and fxdct.cpp, the two files that hold the library's C interface."""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from declarations import find_declarations
from rewriting import declare_flattened, flattened_kernels, make_droppable, rename

ROOT = Path(__file__).resolve().parents[1]
GLUE = ROOT / "platform" / "packages"
INCLUDE_FOLDERS = (ROOT / "include", ROOT / "src", ROOT / "platform")
PUBLIC_HEADER = ROOT / "include" / "fxdct" / "fxdct.h"
# The package has one back end, which is chosen at compile time.
SUBSTITUTES = {ROOT / "platform" / "family.hpp": GLUE / "family.hpp"}

INCLUDE = re.compile(r'^#include "([^"]+)".*\n', re.M)
BACK_END_NAMESPACE = re.compile(r"namespace [\w:]*FXDCT_BACKEND|FXDCT_BACKEND::")
CPP_HEADER = re.compile(r"^#include <\w+>", re.M)
INCLUDE_GUARD = re.compile(r"^#ifndef (FXDCT_\w+_H)\n#define \1\n(.*)#endif\n\Z", re.M | re.S)
NEEDLESS = re.compile(r"^(#pragma once|#include <std(def|int|bool)\.h>|// clang-format o\w+)\n"
                      r"|\s+(\* )?Part of fxdct/fxdct\.h\.", re.M)


class Failure(Exception):
    """Something that the user is told in a line, with no traceback."""


@cache
def read(path: Path) -> str:
    text = path.read_text(encoding="utf-8")
    if found := CPP_HEADER.search(text):
        raise Failure(f"{path}: the package cannot have `{found[0]}`; see fxdct_add_cpp_sources")
    return text


def resolve(name: str, includer: Path) -> Path:
    for folder in (includer.parent, *INCLUDE_FOLDERS):
        if (folder / name).is_file():
            return SUBSTITUTES.get(folder / name, folder / name)
    raise Failure(f"{includer}: cannot find {name}")


def includes(path: Path) -> list[Path]:
    return [resolve(name, path) for name in INCLUDE.findall(read(path))]


@cache
def closure(path: Path) -> frozenset[Path]:
    """A file and all that it includes."""
    found, waiting = {path}, [path]
    while waiting:
        new = set(includes(waiting.pop())) - found
        found |= new
        waiting += new
    return frozenset(found)


def identifier(path: Path) -> str:
    return re.sub(r"\W", "_", str(path.relative_to(ROOT).with_suffix("")).partition("/")[2])


class Writer:
    """Gives the text of files with their includes in place, and each header only once."""

    def __init__(self, files: set[Path], seen: set[Path]) -> None:
        self.seen = seen
        self.names = {path: {declaration.name for declaration in find_declarations(read(path))}
                      for path in files}
        self.kernels = {kernel for path in files for kernel in flattened_kernels(read(path))}

    def clashes(self, path: Path) -> set[str]:
        """The file's private names that another file, which it does not include, also declares."""
        private = {declaration.name for declaration in find_declarations(read(path))
                   if declaration.private or declaration.has("static")} - {"", "operator"}
        others = self.names.keys() - closure(path)
        overloaded = set().union(*(self.names.get(own, ()) for own in closure(path) - {path}))
        return {name for other in others for name in private & self.names[other]} - overloaded

    def prepared(self, path: Path) -> str:
        text = read(path)
        try:
            if path.suffix == ".cpp" and (clashes := self.clashes(path)):
                text = rename(text, clashes, path.stem, "".join(map(read, closure(path) - {path})))
            if path.suffix != ".h":
                text = make_droppable(declare_flattened(text, self.kernels), identifier(path))
        except ValueError as error:
            raise Failure(f"{path}: {error}") from None
        return NEEDLESS.sub("", INCLUDE_GUARD.sub(r"\2", text))

    def file(self, path: Path) -> str:
        if path in self.seen:
            return ""
        self.seen.add(path)
        text = self.prepared(path)
        for include in INCLUDE.finditer(text):
            before = text[:include.start()]
            if len(re.findall(r"^#if", before, re.M)) > len(re.findall(r"^#endif", before, re.M)):
                raise Failure(f"{path}: the package cannot include {include[1]} conditionally")
        text = INCLUDE.sub(lambda include: self.file(resolve(include[1], path)), text)
        return f"\n/* ---- {path.relative_to(ROOT)} */\n{text}"

    def files(self, paths: list[Path]) -> str:
        return "".join(map(self.file, paths))

    def aside(self, paths: list[Path]) -> str:
        """Files whose headers are written again when a later file includes them."""
        outside = set(self.seen)
        text = self.files(paths)
        self.seen = outside
        return text


def is_bound(path: Path) -> bool:
    """Whether a file is compiled into the namespace of whichever lanes come before it."""
    return any(BACK_END_NAMESPACE.search(read(file)) for file in closure(path))


def source_parts(sources: list[Path]) -> Iterator[str]:
    back_ends = sorted((ROOT / "platform").rglob("*_codec.cpp"))
    kernels = [path for path in includes(back_ends[0])
               if all(path in includes(back_end) for back_end in back_ends)]
    lanes = {back_end.stem.removesuffix("_codec"): [path for path in includes(back_end)
                                                    if path not in kernels]
             for back_end in back_ends}
    shared = set().union(*map(closure, sources + kernels))
    writer = Writer(shared, set(closure(PUBLIC_HEADER)))

    # Sources and kernels have using-directives, so whatever can come before them does.
    yield writer.files([path for path in sorted(shared - set(sources)) if not is_bound(path)])
    for path in filter(is_bound, sources):
        yield ('#pragma push_macro("FXDCT_BACKEND")\n#undef FXDCT_BACKEND\n'
               f'{writer.aside([path])}#pragma pop_macro("FXDCT_BACKEND")\n')
    for name, paths in lanes.items():
        yield f"\n#if defined(FXDCT_BACKEND_{name.upper()})\n{writer.aside(paths)}#endif\n"
    yield writer.files([path for path in sources if not is_bound(path)])
    yield writer.files(kernels)


def fill(template: str, body: str) -> str:
    """The pragmas come before the header, and need its test for an operating system."""
    macros = read(PUBLIC_HEADER.parent / "detail" / "macros.h")
    hosted = re.search(r"^#if [^#]*#define FXDCT_DETAIL_HOSTED.*?#endif\n", macros, re.M | re.S)
    assert hosted
    text = read(GLUE / template).replace("/* THE PLATFORM */\n", hosted[0])
    text = text.replace("/* THE LIBRARY */\n", body)
    return re.sub(r"\n{3,}", "\n\n", text)


def header() -> str:
    text = Writer(set(), set()).file(PUBLIC_HEADER)
    return fill("fxdct.h.in", text.replace("static inline", "FXDCT_DETAIL_LINKAGE inline"))


def source(sources: list[Path]) -> str:
    """`sources` are the library's, without its back ends."""
    return fill("fxdct.cpp.in", "".join(source_parts(sources)))
