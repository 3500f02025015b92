"""What templates may call."""

from base64 import b64encode
from fractions import Fraction

from flask import Flask

from grader.clock import local_text
from grader.sheets.phrases import counted
from grader.sheets.results import two_places
from grader.web.maths import maths
from grader.web.prose import inline, markdown
from question_bank.boxes import Shape
from question_bank.shown import Image


def install(app: Flask) -> None:
    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
    app.jinja_env.globals["shapes"] = [shape.name.lower() for shape in Shape]
    app.jinja_env.filters.update(
        markdown=markdown,
        inline=inline,
        maths=maths,
        score=score,
        marks=marks,
        counted=counted,
        local_time=local_text,
        data_url=data_url,
        kind=lambda value: type(value).__name__,
    )


def score(value: Fraction) -> str:
    return two_places(value).replace("-", "−")


def marks(value: Fraction) -> str:
    return f"{score(value)} mark{'' if value == 1 else 's'}"


def data_url(image: Image) -> str:
    """For an `<img>`, in which an SVG can neither run a script nor fetch a file."""
    return f"data:{image.media_type};base64,{b64encode(image.data).decode()}"
