"""Sending a file to be saved, never shown."""

import re
from collections.abc import Iterable
from urllib.parse import quote

from werkzeug import Response


def attachment(name: str, pieces: Iterable[bytes]) -> Response:
    """No character of `name` reaches the header unescaped."""
    response = Response(pieces, mimetype="application/octet-stream")
    plain = re.sub(r"[^A-Za-z0-9._-]", "_", name)
    in_full = "" if plain == name else f"; filename*=UTF-8''{quote(name, safe='')}"
    response.headers["Content-Disposition"] = f'attachment; filename="{plain}"{in_full}'
    return response
