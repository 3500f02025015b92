"""The apostrophe that keeps a spreadsheet from running a csv's text as a formula."""

import re

# Where the list separator is a semicolon, Excel starts a new cell after one, quoted or not.
_OPENS_FORMULA = re.compile(r"^(?=[\s']*[=+\-@＝＋－＠])|(?<=;)(?=['\"]*[=+\-@])")
_GUARD = re.compile(r"^'(?=[\s']*[=+\-@＝＋－＠])|(?<=;)'(?=['\"]*[=+\-@])")
_HARMLESS = re.compile(r"-(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?)?", re.ASCII)


def guard(text: str) -> str:
    """`=1+1` and `-66.8 kNm` gain an apostrophe; `-66.8` stays a number, and `-` a dash."""
    if _HARMLESS.fullmatch(text):
        return text
    return _OPENS_FORMULA.sub("'", text)


def unguard(text: str) -> str:
    """The inverse of `guard`."""
    return _GUARD.sub("", text)
