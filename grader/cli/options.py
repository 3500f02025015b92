"""Arguments and options that several commands share."""

from pathlib import Path

import click

DEFAULT_HOST = "127.0.0.1"
DEFAULT_PORT = 8000

INPUT_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)

exam_argument = click.argument("exam_id", metavar="EXAM")
out_option = click.option(
    "--out",
    required=True,
    type=click.Path(dir_okay=False, readable=False, path_type=Path),
    help="The file to write, ending in .csv or .xlsx.",
)
reason_option = click.option("--reason", required=True, help="Why; kept in the audit log.")
base_url_option = click.option(
    "--base-url",
    envvar="KINGPOST_URL",
    show_envvar=True,
    default=f"http://{DEFAULT_HOST}:{DEFAULT_PORT}",
    show_default=True,
    metavar="URL",
    help="The address at which students reach the service.",
)
