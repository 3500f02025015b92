import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

if sys.platform != "linux":
    pytest.skip("the caps on memory and CPU time need Linux", allow_module_level=True)

from tests.oversized import ROWS, WITHIN

ROOT = Path(__file__).parents[1]


@pytest.fixture(scope="module")
def said(tmp_path_factory):
    settings = {"PYTHONPATH": str(ROOT), "OPENBLAS_NUM_THREADS": "1", "KINGPOST_DB": ""}
    done = subprocess.run(
        [sys.executable, "-m", "tests.oversized"],
        cwd=tmp_path_factory.mktemp("limits"),
        env=os.environ | settings,
        stdout=subprocess.PIPE,
        check=True,
    )
    return json.loads(done.stdout)


def test_the_table_gives_the_figures_of_the_code():
    page = (ROOT / "docs/limits.md").read_text(encoding="utf-8")
    table = {
        what if what in ROWS else f"{where}: {what}": float(figure.replace(",", ""))
        for where, what, figure in re.findall(r"^\| (\w+) \| (.+) \| ([\d,.e]+) \|$", page, re.M)
    }
    assert table == pytest.approx({row: each[0] for row, each in ROWS.items()}, rel=1e-12)


def test_each_limit_is_refused_by_name_within_the_caps(said):
    wanted = {row: each[1] for row, each in ROWS.items()}
    wanted |= {name: each[0] for name, each in WITHIN.items()}
    wrong = [(row, x) for row in wanted for x in said[row] if not re.search(wanted[row], x)]
    assert wrong == []
