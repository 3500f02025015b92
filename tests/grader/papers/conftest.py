import shutil

import pytest


@pytest.fixture(scope="session")
def poppler(missing):
    if not (shutil.which("pdftotext") and shutil.which("pdftoppm")):
        missing("poppler's pdftotext and pdftoppm are not installed")
