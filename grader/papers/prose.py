"""Markdown as a tree of data for `templates/prose.typ`. A node is text, or `[kind, ...]`."""

import re
from collections.abc import Callable, Iterable
from functools import lru_cache

from markdown_it import MarkdownIt
from markdown_it.token import Token
from mdit_py_plugins.dollarmath import dollarmath_plugin

from grader.papers.maths import Node, UnknownMaths, maths

DEEPEST = 10
LONGEST_UNBROKEN = 30
SHORT_FORMULA = 32
"""A formula of up to this many characters is not broken over lines."""

_PARSER = (
    MarkdownIt("commonmark", {"html": False})
    .enable(["table", "strikethrough"])
    .use(dollarmath_plugin, allow_labels=False, double_inline=True)
)
_CONTROL = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)
_UNBROKEN = re.compile(rf"\S{{{LONGEST_UNBROKEN},}}")
_MARKUP = re.compile(r"[\\`*_\[<&$~\n]")
_TABLE_TAGS = ("table", "thead", "tbody", "tr", "th", "td")
_CONTAINERS = {
    "paragraph": "paragraph",
    "heading": "heading",
    "blockquote": "quote",
    "bullet_list": "bullets",
    "ordered_list": "numbers",
    "strong": "strong",
    "em": "emphasis",
    "s": "struck",
    "table": "table",
    "tr": "row",
}


def plain(text: str) -> str:
    """Without control characters, and with places at which an endless word may be broken."""
    return _UNBROKEN.sub(lambda word: "\u200b".join(_letters(word[0])), _CONTROL.sub(" ", text))


def _letters(word: str) -> list[str]:
    """In runs of five, cut only before plain ASCII, so that no accent leaves its letter."""
    return re.findall(r".{1,5}[^\x00-\x7f]*", word)


class Prose:
    """Converts texts. `unknown` hears of each formula that is left as its source, and why."""

    def __init__(self, unknown: Callable[[str, str], None]) -> None:
        self._unknown = unknown

    def blocks(self, markdown: str) -> list[Node]:
        return self._tree(_tokens(markdown, inline=False))

    def line(self, markdown: str) -> list[Node]:
        """For a label or a cell: no paragraph around it."""
        if not _MARKUP.search(markdown):
            return [plain(markdown)]
        return self._tree(_tokens(markdown, inline=True))

    def terms(self, latex: str) -> list[Node]:
        try:
            return maths(_CONTROL.sub(" ", latex))
        except UnknownMaths as reason:
            self._unknown(latex, str(reason))
            return [["source", plain(latex.strip())]]

    def _tree(self, tokens: Iterable[Token]) -> list[Node]:
        """Containers past `DEEPEST` are dropped, since Typst limits depth. Their text is kept."""
        opened: list[tuple[Token, list[Node]]] = []
        nodes: list[Node] = []
        for token in tokens:
            if token.nesting > 0:
                opened.append((token, nodes))
                nodes = []
            elif token.nesting < 0:
                children, (opening, nodes) = nodes, opened.pop()
                deep = len(opened) >= DEEPEST and token.tag not in _TABLE_TAGS
                nodes += [*children, " "] if deep else _container(opening, children)
            else:
                nodes += self._leaf(token)
        return nodes

    def _leaf(self, token: Token) -> list[Node]:
        match token.type:
            case "math_inline":
                terms = self.terms(token.content)
                if terms and terms[0][0] == "source":
                    return [["code", terms[0][1]]]
                return [["maths", terms, len(token.content) > SHORT_FORMULA]]
            case "math_block" | "math_inline_double":
                return [["equation", self.terms(token.content), True]]
            case "code_inline":
                return [["code", plain(token.content)]]
            case "fence" | "code_block":
                return [["listing", plain(token.content.rstrip())]]
            case "softbreak":
                return [" "]
            case "hardbreak":
                return [["break"]]
            case "hr":
                return [["rule"]]
        return [plain(token.content)] if token.content else []


def _container(token: Token, children: list[Node]) -> list[Node]:
    name = token.type.removesuffix("_open")
    if name in ("thead", "tbody") or token.hidden:
        return children
    if name == "link":
        address = plain(str(token.attrs["href"]))
        return children if token.markup == "autolink" else [*children, f" ({address})"]
    if name in ("th", "td"):
        side = str(token.attrs.get("style", "left")).removeprefix("text-align:")
        return [["group", children, side]]
    if name == "ordered_list":
        return [["numbers", children, int(token.attrs.get("start", 1))]]
    return [[_CONTAINERS.get(name, "group"), children]]


@lru_cache(maxsize=4096)
def _tokens(markdown: str, inline: bool) -> tuple[Token, ...]:
    """One flat stream, with the contents of paragraphs in their places."""
    tokens = _PARSER.parseInline(markdown) if inline else _PARSER.parse(markdown)
    return tuple(
        each
        for token in tokens
        for each in ((token.children or ()) if token.type == "inline" else (token,))
    )
