"""The kinds of part. A new kind is one module and one line in `KINDS`."""

from collections.abc import Callable, Mapping

from question_bank.errors import Fault, suggest
from question_bank.parts import choice, diagram, matrix, number, written
from question_bank.parts.part import Context, Part

KINDS: dict[str, Callable[[object, Context], Part]] = {
    "number": number.read,
    "choice": choice.read,
    "matrix": matrix.read,
    "diagram": diagram.read,
    "written": written.read,
}


def read_part(data: Mapping[str, object], context: Context) -> Part:
    kind = data.get("kind") or "number"
    if not isinstance(kind, str) or kind not in KINDS:
        word = kind if isinstance(kind, str) else ""
        reason = f'kind cannot be "{word}"{suggest(word, KINDS, "kinds")}'
        raise Fault(reason, (*context.place, "kind"))
    return KINDS[kind](data, context)
