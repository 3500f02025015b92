"""The last step of a working: what was asked, gathered in one place."""

from collections.abc import Iterable, Mapping

from solver.methods.steps import Step
from solver.methods.writing import Writer
from solver.quantity import Quantity


def answer_steps(
    writer: Writer, asked: Iterable[Quantity], results: Mapping[str, float]
) -> list[Step]:
    """No step where nothing that was asked has been reached."""
    reached = {str(quantity): quantity for quantity in asked if str(quantity) in results}
    lines = tuple(writer.result(quantity, results[key]) for key, quantity in reached.items())
    return [Step("Answers", lines)] if lines else []
