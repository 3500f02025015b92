"""An author's Markdown as HTML that can neither run nor fetch anything."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.common.utils import escapeHtml
from markdown_it.renderer import RendererHTML
from markdown_it.token import Token
from markupsafe import Markup
from mdit_py_plugins.dollarmath import dollarmath_plugin

from grader.web.maths import maths

_LINKED = ("https://", "http://", "mailto:")


@lru_cache(maxsize=2048)
def markdown(text: str) -> Markup:
    return Markup(_PARSER.render(text))


@lru_cache(maxsize=4096)
def inline(text: str) -> Markup:
    """For a label or a cell: no paragraph around it."""
    return Markup(_PARSER.renderInline(text))


def _formula(renderer: RendererHTML, tokens: Sequence[Token], index: int, *_: Any) -> str:
    token = tokens[index]
    if token.type == "math_inline":
        return str(maths(token.content))
    return f'<span class="equation">{maths(token.content.strip(), True)}</span>'


def _image(renderer: RendererHTML, tokens: Sequence[Token], index: int, *_: Any) -> str:
    """Its description only. A question's picture goes under its `image` key."""
    return escapeHtml(tokens[index].content)


def _link(renderer: RendererHTML, tokens: Sequence[Token], index: int, *_: Any) -> str:
    address = str(tokens[index].attrs["href"])
    if not address.lower().startswith(_LINKED):
        return "<a>"
    return f'<a href="{escapeHtml(address)}" target="_blank" rel="noopener noreferrer">'


def _cell(renderer: RendererHTML, tokens: Sequence[Token], index: int, *_: Any) -> str:
    """Alignment as a class, since the content security policy forbids `style`."""
    token = tokens[index]
    side = str(token.attrs.get("style", "")).removeprefix("text-align:")
    return f'<{token.tag} class="{side}">' if side in ("right", "center") else f"<{token.tag}>"


def _heading(renderer: RendererHTML, tokens: Sequence[Token], index: int, *_: Any) -> str:
    """An author's headings stay out of the page's outline."""
    return '<p class="subheading">' if tokens[index].nesting > 0 else "</p>"


def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False}).enable(["table", "strikethrough"])
    parser.use(dollarmath_plugin, allow_labels=False, double_inline=True)
    rules = {
        _formula: ("math_inline", "math_inline_double", "math_block"),
        _image: ("image",),
        _link: ("link_open",),
        _cell: ("th_open", "td_open"),
        _heading: ("heading_open", "heading_close"),
    }
    for rule, names in rules.items():
        for name in names:
            parser.add_render_rule(name, rule)
    return parser


_PARSER = _parser()
