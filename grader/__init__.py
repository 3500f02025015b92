"""Issuing, marking, storing and reporting exams."""
