"""What question and exam files share: field types, and errors in an author's words."""

import re
from collections.abc import Mapping
from fractions import Fraction
from numbers import Real
from typing import Annotated, Any, TypeVar

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    PlainValidator,
    ValidationError,
    model_validator,
)

from question_bank.boxes import Tolerance
from question_bank.errors import Fault, suggest
from solver.errors import Place

FORMAT = 1
MOST_MARKS = 10_000

_AMOUNT = r"(?:\d{1,9}(?:\.\d{0,12})?|\.\d{1,12})"
_EXPECTED = {
    "dict_type": "a set of `key: value` entries",
    "model_type": "a set of `key: value` entries",
    "list_type": "a list, such as [a, b]",
    "string_type": "text (if it holds a colon or a bracket, put it in quotes)",
    "bool_parsing": "true or false",
    "bool_type": "true or false",
    "int_parsing": "a whole number",
    "int_type": "a whole number",
    "float_parsing": "a number",
    "float_type": "a number",
    "finite_number": "a finite number",
}


class Schema(BaseModel):
    """A block of a file. It refuses a key that it does not know; an empty value is no value."""

    model_config = ConfigDict(frozen=True, coerce_numbers_to_str=True, defer_build=True)

    @classmethod
    def expand(cls, data: Any) -> Any:
        """The block that a short form stands for."""
        return data

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, data: Any) -> Any:
        data = cls.expand(data)
        if not isinstance(data, Mapping):
            return data
        known = [field.alias or name for name, field in cls.model_fields.items()]
        for key, value in data.items():
            if key not in known:
                raise Fault(_unknown_key(str(key), value, known), (str(key),))
        return {key: value for key, value in data.items() if value is not None}


def _unknown_key(key: str, value: object, known: list[str]) -> str:
    if value is None and ":" in key:
        return f'"{key}" needs a space after its colon'
    if value is None and key not in known:
        return (
            f'"{key}" stands alone: inside {{...}} a comma ends the value, so put a value that '
            "holds one in quotes (and write decimals with a point)"
        )
    return f'unknown key "{key}"{suggest(key, known, "keys")}'


S = TypeVar("S", bound=BaseModel)


def validate(schema: type[S], data: object, place: Place = ()) -> S:
    try:
        return schema.model_validate(data)
    except ValidationError as errors:
        error = errors.errors(include_url=False)[0]
    place = (*place, *error["loc"])
    name = next((step for step in reversed(place) if isinstance(step, str)), "the file")
    subject = f"entry {place[-1] + 1} of {name}" if place and isinstance(place[-1], int) else name
    context = error.get("ctx", {})
    if isinstance(cause := context.get("error"), Fault):
        raise Fault(str(cause), (*place, *cause.place))
    if cause is not None:
        raise Fault(f"{subject} {cause}", place)
    if error["type"] == "missing":
        raise Fault(f'"{name}" is missing; add it here', place)
    if error["type"] in ("literal_error", "enum"):
        choices = re.findall(r"'([^']*)'", context["expected"])
        given = str(error["input"])[:60]
        raise Fault(f'{subject} cannot be "{given}"{suggest(given, choices, "choices")}', place)
    if error["type"] == "too_long":
        raise Fault(f"{subject} may have {context['max_length']} entries at most", place)
    if error["type"] in _EXPECTED:
        raise Fault(f"{subject} must be {_EXPECTED[error['type']]}", place)
    raise Fault(f"{subject}: {error['msg'][0].lower()}{error['msg'][1:]}", place)


def _format(value: object) -> int:
    if str(value) not in (str(FORMAT), f"{FORMAT}.0"):
        raise ValueError(f"must be {FORMAT}; a later format needs a later Kingpost")
    return FORMAT


def _identifier(text: str) -> str:
    if not re.fullmatch(r"\w[\w-]{0,39}", text):
        raise ValueError(f'"{text[:50]}" must be up to 40 letters, digits, _ or -, with no dots')
    return text


def _expression(value: object) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, Real) and not isinstance(value, bool):
        return repr(float(value))
    raise ValueError("must be a number or an expression")


def _marks(value: object) -> Fraction:
    text = str(value).strip()
    if (
        not re.fullmatch(rf"{_AMOUNT}|\d{{1,9}}/[1-9]\d{{0,8}}", text)
        or Fraction(text) > MOST_MARKS
    ):
        raise ValueError(f"must be a number from 0 to {MOST_MARKS:,}, such as 4, 2.5 or 1/3")
    return Fraction(text)


def _share(value: object) -> Fraction:
    text = str(value).strip()
    try:
        share = _marks(text.removesuffix("%")) / (100 if text.endswith("%") else 1)
    except ValueError:
        share = None
    if share is None or share > 1:
        raise ValueError("must be a share from 0 to 1, such as 50%, 0.5 or 1/3")
    return share


def _tolerance(value: object) -> Tolerance:
    advice = "must be a percentage of the key (3%) or an amount in its unit ({absolute: 0.5})"
    given = value if isinstance(value, Mapping) else {"relative": value}
    if not given or not set(given) <= {"relative", "absolute"}:
        raise ValueError(advice)
    relative, absolute = given.get("relative"), given.get("absolute")
    if given is not value and not str(relative).endswith("%"):
        raise ValueError(advice)
    if absolute is not None and not re.fullmatch(rf"{_AMOUNT}([eE][-+]?\d\d?)?", str(absolute)):
        raise ValueError(advice)
    if relative is None and absolute is None:
        raise ValueError(advice)
    return Tolerance(
        None if relative is None else float(_share(relative)),
        None if absolute is None else float(str(absolute)),
    )


def as_list(value: object) -> object:
    """Lets one entry stand for a list of one."""
    return [value] if isinstance(value, str | Real) else value


Format = Annotated[int, PlainValidator(_format)]
Identifier = Annotated[str, AfterValidator(_identifier)]
Written = Annotated[str, PlainValidator(_expression)]
"""A number or an expression, as written."""
Marks = Annotated[Fraction, PlainValidator(_marks)]
Share = Annotated[Fraction, PlainValidator(_share)]
OwnTolerance = Annotated[Tolerance, PlainValidator(_tolerance)]
Names = Annotated[list[str], BeforeValidator(as_list)]
