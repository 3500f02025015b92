"""What `export` writes."""

from grader.gradebook import Gradebook
from grader.sheets.results import DETAIL_HEADER, detail_rows, scores_header, scores_rows
from grader.sheets.workbook import write_gradebook
from grader.sheets.writing import Ending, write_table


def export(gradebook: Gradebook, ending: Ending, detail: bool = False) -> bytes:
    """A csv is the plain table; an xlsx is the whole workbook, with that table first."""
    if ending == "xlsx":
        return write_gradebook(gradebook, detail)
    if detail:
        return write_table(DETAIL_HEADER, detail_rows(gradebook), ending)
    return write_table(scores_header(gradebook), scores_rows(gradebook), ending)
