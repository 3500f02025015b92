"""Totals into the instructor's own download of an LMS's gradebook."""

from grader.sheets.lms.filling import Filled, fill

__all__ = ["Filled", "fill"]
