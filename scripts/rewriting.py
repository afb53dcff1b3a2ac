"""The changes that let the library's files share one translation unit and need no flags.

The macros that they insert are defined in platform/packages/fxdct.cpp.in.
"""

import re
from collections.abc import Iterator

from declarations import Declaration, Kind, find_declarations, only_code

# Replaces the text from one position to another.
Edit = tuple[int, int, str]

MUST_LEAD = re.compile(r'(\[\[.*?\]\]\s*|alignas\(.*?\)\s+|extern "C"\s+)*')
SCALAR = re.compile(r"\b(bool|int|unsigned|double|size_t|u?int\d+_t|Word)\s+\w+\s*$")
LOCAL_TABLE = re.compile(r"\bstatic const(expr)? (?=[^;(=]*[\[{])")
LAMBDA = re.compile(r"(?<=[\s(])\[[&=\w, ]*\]\([^()]*\)(?= (->|\{))")
RETURNED_TEXT = re.compile(r'(?<=\breturn )"(?:\\.|[^"\\])*"(?:\s*"(?:\\.|[^"\\])*")*(?=;)')
USES_DOUBLES = re.compile(r"\bconstexpr (?=double \w+\(|[\w:<> ]+ \w+\([^()]*\bdouble \w)")


def apply(text: str, edits: list[Edit]) -> str:
    for start, end, new in sorted(edits, reverse=True):
        text = text[:start] + new + text[end:]
    return text


def rename(text: str, names: set[str], suffix: str, included: str) -> str:
    """Adds a suffix to the names, except where they may select a member from an included file."""
    code = only_code(text)
    foreign = set(re.findall(r"\w+", only_code(included)))
    return apply(text, [(word.end(), word.end(), f"_{suffix}") for word in re.finditer(r"\w+", code)
                        if word[0] in names and not (
                            word[0] in foreign and code.endswith((".", "->"), 0, word.start()))])


def section_edits(text: str, declaration: Declaration, section: str) -> Iterator[Edit]:
    """Puts one definition into a section of its own, as -ffunction-sections would."""
    prefix = ""
    local = declaration.has("static") or (
        declaration.private and "::" not in declaration.name and not declaration.has("extern"))
    if local and not declaration.has("static"):
        prefix = "static "
    if declaration.prototype or declaration.has("FXDCT_INLINE"):
        pass
    elif declaration.kind == Kind.VARIABLE:
        is_scalar = SCALAR.search(declaration.head) and "[" not in text[
            declaration.start:declaration.end].partition("=")[0]
        if not is_scalar and (local or not declaration.has("inline")):
            prefix = f'FXDCT_DATA("{section}") {prefix}'
    elif local or not declaration.has("inline", "constexpr"):
        prefix = f'FXDCT_CODE("{section}") {prefix}'
        # Separate files would not inline it either, and the image would grow.
        uses = re.findall(rf"\b{re.escape(declaration.name.rpartition(':')[2])}\b", only_code(text))
        if not local and len(uses) == 1:
            prefix += "FXDCT_APART "
        span = declaration.start, declaration.end
        for table in LOCAL_TABLE.finditer(text, text.index("{", declaration.start), span[1]):
            yield table.start(), table.start(), f'FXDCT_DATA("{section}") '
        for function in LAMBDA.finditer(text, *span):
            yield function.end(), function.end(), f' FXDCT_CODE("{section}")'
        if not declaration.has("constexpr"):
            for literal in RETURNED_TEXT.finditer(text, *span):
                yield literal.start(), literal.end(), f'FXDCT_TEXT("{section}", {literal[0]})'
    leading = MUST_LEAD.match(text, declaration.start)
    assert leading
    yield leading.end(), leading.end(), prefix


def make_droppable(text: str, file: str) -> str:
    """Lets the linker drop each function and table.

    Compilers give a template or a class's inline function a section by themselves, but only if it
    has external linkage, and GCC ignores a section that a template asks for. So an anonymous
    namespace gets the file's name, and its plain functions and tables become static.
    """
    edits: list[Edit] = []
    for number, declaration in enumerate(find_declarations(text)):
        if declaration.kind == Kind.ANONYMOUS_NAMESPACE:
            edits.append((declaration.start, declaration.end, f"inline namespace fxdct_{file} {{"))
        elif declaration.kind != Kind.TYPE and not declaration.has("template"):
            edits += section_edits(text, declaration, f"{file}.{number}")
    return USES_DOUBLES.sub("FXDCT_COMPILE_TIME constexpr ", apply(text, edits))
