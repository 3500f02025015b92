"""The files behind `kingpost init` and `kingpost demo`."""

from pathlib import Path


def sample_files(folder: str) -> dict[str, bytes]:
    """By name, the files of `course` or `demo`."""
    paths = sorted((Path(__file__).parent / folder).iterdir())
    return {path.name: path.read_bytes() for path in paths}
