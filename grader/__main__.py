"""`python -m grader` is `kingpost`."""

from grader.cli import main

main(prog_name="kingpost")
