"""The expression language: text to tree. Nothing here or in its evaluation can run code."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

from question_bank.boxes import Kind
from question_bank.errors import Fault, suggest
from question_bank.operations import COMPARISONS, FUNCTIONS
from question_bank.quantities import KINDS, OPTIONS
from solver.errors import Place
from solver.signatures import SIGNATURES

LONGEST_EXPRESSION = 1000
MOST_OPERATIONS = 150
DEEPEST_BRACKETS = 20
KEYWORDS = ("and", "or", "not", "if", "else", "true", "false")


@dataclass(frozen=True)
class Number:
    value: float


@dataclass(frozen=True)
class Name:
    name: str


@dataclass(frozen=True)
class Operation:
    """An operator or a function, by its name in `operations`."""

    name: str
    operands: tuple["Tree", ...]


@dataclass(frozen=True)
class Call:
    """A quantity of the structure. A `str` argument names a node or a member."""

    name: str
    arguments: tuple["str | Tree", ...]
    options: tuple[tuple[str, "bool | tuple[Tree, ...]"], ...] = ()

    @property
    def inner(self) -> tuple["Call", ...]:
        """The quantities that this one is about, as in `portal(N(AB))`."""
        pairs = zip(SIGNATURES[self.name].arguments, self.arguments, strict=False)
        return tuple(
            each for takes, each in pairs if takes == "quantity" and isinstance(each, Call)
        )

    @property
    def core(self) -> "Call":
        """The quantity within `influence`, an effect or an approximation; else this one."""
        return self if self.name in KINDS else self.inner[0].core

    @property
    def kind(self) -> Kind:
        return KINDS[self.core.name]


Tree = Number | Name | Operation | Call


def walk(tree: Tree, into_calls: bool = True) -> Iterator[Tree]:
    yield tree
    if isinstance(tree, Operation):
        for operand in tree.operands:
            yield from walk(operand, into_calls)
    elif isinstance(tree, Call) and into_calls:
        listed = [
            each for _, option in tree.options if isinstance(option, tuple) for each in option
        ]
        for argument in (*tree.arguments, *listed):
            if not isinstance(argument, str):
                yield from walk(argument)


@dataclass(frozen=True)
class Formula:
    """An expression, with the place in its file."""

    text: str
    tree: Tree
    place: Place = ()

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(n.name for n in walk(self.tree) if isinstance(n, Name)))

    @property
    def calls(self) -> tuple[Call, ...]:
        """The outermost quantities."""
        return tuple(node for node in walk(self.tree, into_calls=False) if isinstance(node, Call))

    def fault(self, reason: str) -> Fault:
        shown = self.text if len(self.text) <= 80 else f"{self.text[:77]}..."
        return Fault(f'in "{shown}": {reason}', self.place)


def parse(text: str, place: Place = ()) -> Formula:
    text = text.strip()
    blank = Formula(text, Number(0), place)
    if len(text) > LONGEST_EXPRESSION:
        raise blank.fault(f"an expression may have {LONGEST_EXPRESSION} characters at most")
    return Formula(text, _Parser(blank).whole(), place)


_SPELLINGS = {"−": "-", "–": "-", "×": "*", "·": "*", "**": "^", "≤": "<=", "≥": ">=", "≠": "!="}
_NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_NAME = r"[^\W\d]\w*"
_TOKEN = re.compile(rf"\s*({_NUMBER}|{_NAME}|\*\*|[<>=!]=|\S)")
_LABEL = re.compile(r"""\s*(?:"([^"]*)"|'([^']*)'|([^,()]*))""")


class _Parser:
    """Recursive descent, from the loosest binding (`a if c else b`) to the tightest."""

    def __init__(self, formula: Formula) -> None:
        self.text = formula.text
        self.fault = formula.fault
        self.position = 0
        self.depth = 0
        self.operations = 0

    def peek(self) -> str:
        match = _TOKEN.match(self.text, self.position)
        return _SPELLINGS.get(match[1], match[1]) if match else ""

    def take(self) -> str:
        token = self.peek()
        if match := _TOKEN.match(self.text, self.position):
            self.position = match.end()
        return token

    def accept(self, *tokens: str) -> str:
        return self.take() if self.peek() in tokens else ""

    def expect(self, token: str) -> None:
        if not self.accept(token):
            raise self.unexpected(f'"{token}" is missing')

    def unexpected(self, at_end: str) -> Fault:
        token = self.peek()
        if not token:
            return self.fault(at_end)
        if re.fullmatch(_NAME, token) or token == "(":
            return self.fault(
                f'an operator is missing before "{token}": write products with *, as in 2*EI, '
                "and numbers without their unit"
            )
        advice = {
            "=": "; to compare, write ==",
            ",": "; write decimals with a point",
            "{": "; names need no braces here",
        }
        return self.fault(f'"{token}" is not expected here{advice.get(token, "")}')

    def operation(self, name: str, *operands: Tree) -> Operation:
        self.operations += 1
        if self.operations > MOST_OPERATIONS:
            raise self.fault(f"an expression may have {MOST_OPERATIONS} operations at most")
        return Operation(name, operands)

    def descend(self) -> None:
        self.depth += 1
        if self.depth > DEEPEST_BRACKETS:
            raise self.fault(f"this is nested more than {DEEPEST_BRACKETS} deep")

    def whole(self) -> Tree:
        tree = self.conditional()
        if self.peek():
            raise self.unexpected("")
        return tree

    def conditional(self) -> Tree:
        self.descend()
        tree = self.either()
        if self.accept("if"):
            condition = self.either()
            self.expect("else")
            tree = self.operation("if", condition, tree, self.conditional())
        self.depth -= 1
        return tree

    def either(self) -> Tree:
        tree = self.both()
        while self.accept("or"):
            tree = self.operation("or", tree, self.both())
        return tree

    def both(self) -> Tree:
        tree = self.negation()
        while self.accept("and"):
            tree = self.operation("and", tree, self.negation())
        return tree

    def negation(self) -> Tree:
        return self.operation("not", self.comparison()) if self.accept("not") else self.comparison()

    def comparison(self) -> Tree:
        before = self.operations
        left = self.sum()
        chain: Tree | None = None
        while sign := self.accept(*COMPARISONS):
            if chain is not None:  # a < b < c holds b twice
                self.operations += self.operations - before
            before = self.operations
            right = self.sum()
            link = self.operation(sign, left, right)
            chain = link if chain is None else self.operation("and", chain, link)
            left = right
        return chain or left

    def sum(self) -> Tree:
        tree = self.product()
        while sign := self.accept("+", "-"):
            tree = self.operation(sign, tree, self.product())
        return tree

    def product(self) -> Tree:
        tree = self.signed()
        while sign := self.accept("*", "/", "%"):
            tree = self.operation(sign, tree, self.signed())
        return tree

    def signed(self) -> Tree:
        negative = False
        while sign := self.accept("+", "-"):
            negative ^= sign == "-"
        tree = self.atom()
        if self.accept("^"):
            self.descend()
            tree = self.operation("^", tree, self.signed())
            self.depth -= 1
        if negative and isinstance(tree, Number):
            return Number(-tree.value)
        return self.operation("negate", tree) if negative else tree

    def atom(self) -> Tree:
        token = self.peek()
        if self.accept("("):
            tree = self.conditional()
            self.expect(")")
            return tree
        if re.fullmatch(_NUMBER, token):
            if not math.isfinite(float(self.take())):
                raise self.fault(f"{token} is too large")
            return Number(float(token))
        if not re.fullmatch(_NAME, token):
            raise self.unexpected("a number or a name is missing at the end")
        self.take()
        if token in KEYWORDS:
            raise self.fault(f'"{token}" is not expected here')
        if not self.accept("("):
            return Name(token)
        if token in SIGNATURES:
            return self.call(token)
        if token in FUNCTIONS:
            return self.function(token)
        known = suggest(token, [*SIGNATURES, *FUNCTIONS], "known")
        raise self.fault(f'"{token}" is no quantity or function{known}')

    def listed(self, closing: str) -> tuple[Tree, ...]:
        items: list[Tree] = []
        while not self.accept(closing):
            items.append(self.conditional())
            if self.peek() != closing and not self.accept(","):
                self.expect(closing)
        return tuple(items)

    def function(self, name: str) -> Tree:
        operands = self.listed(")")
        wanted = FUNCTIONS[name].operands
        if len(operands) not in wanted:
            more = " or more" if len(wanted) > 2 else f" or {wanted[-1]}" * (len(wanted) - 1)
            raise self.fault(f"{name} takes {wanted[0]}{more} in its brackets, not {len(operands)}")
        return self.operation(name, *operands)

    def call(self, name: str) -> Call:
        signature = SIGNATURES[name]
        misused = self.fault(f"write {name} as in {signature.example}")
        arguments: list[str | Tree] = []
        options: dict[str, bool | tuple[Tree, ...]] = {}
        while not self.accept(")"):
            if named := re.compile(rf"\s*({_NAME})\s*=(?!=)").match(self.text, self.position):
                if named[1] not in signature.options or named[1] in options:
                    known = suggest(named[1], set(signature.options) - set(options), "options")
                    raise self.fault(f'{name} cannot take "{named[1]}" here{known}')
                self.position = named.end()
                options[named[1]] = self.option(named[1])
            elif options or len(arguments) == len(signature.arguments):
                raise misused
            else:
                arguments.append(self.argument(signature.arguments[len(arguments)], misused))
            if self.peek() != ")" and not self.accept(","):
                self.expect(")")
        if len(arguments) < len(signature.arguments) - signature.optional:
            raise misused
        return Call(name, tuple(arguments), tuple(options.items()))

    def argument(self, takes: str, misused: Fault) -> str | Tree:
        if takes in ("node", "member", "end"):
            # Read as written, so that a name may be 1, B' or 2-3.
            match = _LABEL.match(self.text, self.position)
            label = (match[1] or match[2] or match[3] or "").strip() if match else ""
            if not match or not label:
                raise misused
            self.position = match.end()
            return label
        tree = self.conditional()
        if takes == "quantity" and not isinstance(tree, Call):
            raise misused
        return tree

    def option(self, name: str) -> bool | tuple[Tree, ...]:
        form = OPTIONS[name][0]
        if form == "flag":
            word = self.take().lower()
            if word not in ("true", "false"):
                raise self.fault(f"{name} must be true or false")
            return word == "true"
        return self.listed("]") if form == "list" and self.accept("[") else (self.conditional(),)
