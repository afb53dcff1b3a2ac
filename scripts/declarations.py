"""Finds the declarations at namespace scope in the library's C++ files.

This is no parser of C++. It knows the forms that the library uses, as clang-format writes them.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum
from functools import cache

NOT_CODE = re.compile(r"""//[^\n]* | /\*.*?\*/ | ^[ \t]*\#(?:\\\n|[^\n])*
    | "(?:\\.|[^"\\])*" | (?<![0-9A-Fa-f])'(?:\\.|[^'\\])+'""", re.X | re.S | re.M)
NAMESPACE = re.compile(r"(?:inline\s+)?namespace\s*([\w:]*)\s*\{|extern\s+\{")
MACRO_CALL = re.compile(r"[A-Z_0-9]+\([^()\n]*\)\n")
ATTRIBUTE = re.compile(r"\[\[.*?\]\]|__attribute__\(\(.*?\)\)+|(?:alignas|decltype)\([^()]*\)+")
TEMPLATE_ARGUMENTS = re.compile(r"<[^<>]*>")
OPERATOR = re.compile(r"operator\s*(\(\)|[^\w\s(]+)")
TYPE = re.compile(r"\b(?:struct|class|union|enum(?:\s+class)?|using)\s+(\w+)\s*(?:[:={;]|final)")
NO_NAME = re.compile(r"(namespace|static_assert|using|typedef|template(?!\s*<))\b")


class Kind(Enum):
    ANONYMOUS_NAMESPACE = 1  # only its opening
    FUNCTION = 2
    VARIABLE = 3
    TYPE = 4


@dataclass(frozen=True)
class Declaration:
    kind: Kind
    name: str  # with its qualifier, if it has one
    head: str  # the specifiers, the type and the name
    start: int
    end: int
    private: bool  # in an anonymous namespace
    prototype: bool = False

    def has(self, *words: str) -> bool:
        return not set(words).isdisjoint(re.findall(r"\w+", self.head))


@cache
def only_code(text: str) -> str:
    """The text with spaces in place of its comments, literals and directives."""
    return NOT_CODE.sub(lambda match: re.sub(r"[^\n]", " ", match[0]), text)


def simplified(code: str) -> str:
    """Without the brackets that could be taken for a parameter list or an initialiser."""
    code = OPERATOR.sub("operator", ATTRIBUTE.sub(" ", code))
    while (shorter := TEMPLATE_ARGUMENTS.sub("", code)) != code:
        code = shorter
    return code


def end_of_declaration(code: str, start: int) -> int:
    depth = 0
    for bracket in re.compile(r"[(){};]").finditer(code, start):
        depth += (bracket[0] in "({") - (bracket[0] in ")}")
        if depth == 0 and bracket[0] == ";":
            return bracket.end()
        # After the braces of a type or an initialiser the declaration goes on.
        if depth == 0 and bracket[0] == "}" and re.match(r" *\n(?!\s*[{,;])", code[bracket.end():]):
            return bracket.end()
    raise ValueError(f"this declaration has no end: {code[start:start + 80]}")


def classify(code: str, start: int, end: int, private: bool) -> Iterator[Declaration]:
    text = simplified(code[start:end])
    head, mark = re.split(r"([(={;\[])", text, maxsplit=1)[:2]
    if named_type := TYPE.search(head + mark):
        yield Declaration(Kind.TYPE, named_type[1], head, start, end, private)
    elif not NO_NAME.match(code, start) and (name := re.search(r"([\w:~]+)\s*$", head)):
        pointer = re.match(r"\(\*\s*(?:const\s+)?(\w+)", text[len(head):])
        kind = Kind.FUNCTION if mark == "(" and not pointer else Kind.VARIABLE
        prototype = text.endswith(";") if kind == Kind.FUNCTION else not re.search("[={]", text)
        yield Declaration(kind, (pointer or name)[1], head, start, end, private, prototype)


def scan(code: str) -> Iterator[Declaration]:
    anonymous: list[bool] = []
    position = 0
    while word := re.compile(r"\S").search(code, position):
        start = word.start()
        if opening := NAMESPACE.match(code, start):
            position = opening.end()
            anonymous.append(opening[1] == "")
            if anonymous[-1]:
                yield Declaration(Kind.ANONYMOUS_NAMESPACE, "", "", start, position, True)
        elif word[0] == "}":
            anonymous.pop()
            position = start + 1
        elif call := MACRO_CALL.match(code, start):
            position = call.end()
        else:
            position = end_of_declaration(code, start)
            yield from classify(code, start, position, any(anonymous))


@cache
def find_declarations(text: str) -> tuple[Declaration, ...]:
    return tuple(scan(only_code(text)))
