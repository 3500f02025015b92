"""Scripts and styles: fetched once by a browser, and answered from memory.

A whole room asks for them as it starts, and must not ask again as it submits.
"""

import hashlib
import mimetypes
from collections.abc import Iterable
from pathlib import Path
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from flask import Flask, Response, abort

from grader.web.bundling import bundled
from grader.web.recording import Recording, record

_FOLDER = Path(__file__).with_name("static")
_FOR_EVER = "public, max-age=31536000, immutable"


def address() -> str:
    """Holds a digest of the files, so that no browser keeps an old script after an upgrade."""
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in _files()))
    return f"/static/{digest.hexdigest()[:12]}"


def keep_in_memory(app: Flask) -> None:
    files = {path.relative_to(_FOLDER).as_posix(): path for path in _files()}

    def static(filename: str) -> Response:
        if filename not in files:
            abort(404)
        return Response(bundled(files[filename]), mimetype=mimetypes.guess_type(filename)[0])

    app.view_functions["static"] = static
    paths = {f"{app.static_url_path}/{name}" for name in files}
    app.wsgi_app = _Replayed(app.wsgi_app, paths)  # type: ignore[method-assign]


def _files() -> list[Path]:
    return sorted(path for path in _FOLDER.rglob("*") if path.is_file())


class _Replayed:
    def __init__(self, app: WSGIApplication, paths: set[str]) -> None:
        self._app, self._paths = app, paths
        self._kept: dict[tuple[str, str], Recording] = {}

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        path = environ.get("PATH_INFO", "")
        if path not in self._paths or environ["REQUEST_METHOD"] != "GET":
            return self._app(environ, start_response)
        key = (environ["wsgi.url_scheme"], path)
        if key not in self._kept:
            made = record(self._app, environ)
            if not made.status.startswith("200"):
                return made.play(start_response)
            dropped = ("Cache-Control", "Date", "Expires", "Set-Cookie")
            headers = [pair for pair in made.headers if pair[0] not in dropped]
            self._kept[key] = made._replace(headers=[*headers, ("Cache-Control", _FOR_EVER)])
        return self._kept[key].play(start_response)
