"""Use cases before an exam is issued: a course's own questions, and exams being built."""
