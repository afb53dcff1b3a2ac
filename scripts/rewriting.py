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


def flattened_kernels(text: str) -> set[tuple[str, str]]:
    """The members of class templates that are defined with FXDCT_KERNEL, by class and name."""
    return set(re.findall(r"\bFXDCT_KERNEL\s+\w+\s+(\w+)<[^()]*>::(\w+)\(", only_code(text)))


def declare_flattened(text: str, kernels: set[tuple[str, str]]) -> str:
    """Marks the kernels where they are declared. GCC ignores the mark on a definition that follows
    a use, as each does here."""
    members = re.compile(r"\bstatic [\w ]+ (\w+)[;(]")
    return apply(text, [(member.start(), member.start(), "FXDCT_KERNEL ")
                        for owner in find_declarations(text) if owner.kind == Kind.TYPE
                        for member in members.finditer(text, owner.start, owner.end)
                        if (owner.name, member[1]) in kernels])


def variable_prefix(text: str, variable: Declaration, section: str) -> str:
    storage = "static " if variable.private and not variable.has("static", "extern") else ""
    is_array = "[" in text[variable.start:variable.end].partition("=")[0]
    is_scalar = SCALAR.search(variable.head) and not is_array
    if variable.prototype or is_scalar or (variable.has("inline") and not variable.private):
        return storage
    return f'FXDCT_DATA("{section}") {storage}'


def function_prefix(text: str, function: Declaration, section: str) -> str:
    if function.has("static"):
        return f'FXDCT_SECTION("{section}") '
    # A function that is declared ahead of its definition cannot become static.
    declared = any(other.prototype and other.name == function.name
                   for other in find_declarations(text))
    if function.private and not ("::" in function.name or function.has("extern") or declared):
        return f'FXDCT_PRIVATE_CODE("{section}") '
    uses = re.findall(rf"\b{re.escape(function.name.rpartition(':')[2])}\b", only_code(text))
    return f'FXDCT_PUBLIC_CODE("{section}") {"FXDCT_APART " if len(uses) == 1 else ""}'


def body_edits(text: str, function: Declaration, section: str) -> Iterator[Edit]:
    """A function's tables, lambdas and texts go with it."""
    span = text.index("{", function.start), function.end
    for table in LOCAL_TABLE.finditer(text, *span):
        yield table.start(), table.start(), f'FXDCT_DATA("{section}") '
    for inner in LAMBDA.finditer(text, *span):
        yield inner.end(), inner.end(), f' FXDCT_SECTION("{section}")'
    for literal in RETURNED_TEXT.finditer(text, *span):
        yield literal.start(), literal.end(), f'FXDCT_TEXT("{section}", {literal[0]})'


def section_edits(text: str, declaration: Declaration, section: str) -> Iterator[Edit]:
    """Puts one definition into a section of its own, as -ffunction-sections would."""
    leading = MUST_LEAD.match(text, declaration.start)
    assert leading
    place = leading.end()
    if declaration.kind == Kind.VARIABLE:
        yield place, place, variable_prefix(text, declaration, section)
    elif declaration.has("FXDCT_INLINE", "inline", "constexpr"):
        return
    elif not declaration.prototype:
        yield place, place, function_prefix(text, declaration, section)
        yield from body_edits(text, declaration, section)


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
