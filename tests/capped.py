"""Running one attempt in a forked process, with a cap on its memory and its CPU time."""

import os
import resource
from pathlib import Path

from grader.errors import Refusal
from question_bank.errors import QuestionError

CPU_SECONDS = 15
MORE_MEMORY = 400 * 2**20


def capped(attempt):
    """What it says, or why the process ended."""
    reading, writing = os.pipe()
    if (child := os.fork()) == 0:
        present = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (present + MORE_MEMORY,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS,) * 2)
        try:
            said = result if isinstance(result := attempt(), str) else "accepted"
        except (QuestionError, Refusal) as refusal:
            said = str(refusal)
        except BaseException as error:
            said = f"crashed with {type(error).__name__}"
        os.write(writing, said[:2_000].encode())
        os._exit(0)
    os.close(writing)
    status = os.waitpid(child, 0)[1]
    with os.fdopen(reading, encoding="utf-8") as pipe:
        return "was killed" if status else pipe.read()
