"""What holds for every request: CSRF tokens, limits on size, cookie flags and headers."""

import mimetypes

from flask import Flask, Request, Response, current_app, request
from flask.sessions import SecureCookieSession, SecureCookieSessionInterface
from flask_wtf.csrf import CSRFProtect

from grader.sheets.limits import MAX_BYTES
from grader.web.context import BASE_URL

LARGEST_FORM = 8_000_000

CONTENT_SECURITY_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
    "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
HEADERS = {
    "Content-Security-Policy": CONTENT_SECURITY_POLICY,
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
    "X-Frame-Options": "DENY",
    "X-Robots-Tag": "noindex, nofollow",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Permissions-Policy": "camera=(), microphone=(), geolocation=()",
}

csrf = CSRFProtect()


class _Sessions(SecureCookieSessionInterface):
    def open_session(self, app: Flask, request: Request) -> SecureCookieSession | None:
        """No cookie counts in the API, so a save need not pay for checking one."""
        if request.path.startswith("/api/"):
            return self.session_class()
        return super().open_session(app, request)


def protect(app: Flask) -> None:
    app.config.update(
        MAX_CONTENT_LENGTH=MAX_BYTES + LARGEST_FORM,
        MAX_FORM_MEMORY_SIZE=LARGEST_FORM,
        SEND_FILE_MAX_AGE_DEFAULT=600,
        SESSION_COOKIE_NAME="kingpost",
        SESSION_COOKIE_SAMESITE="Lax",
        SESSION_COOKIE_SECURE=(app.config[BASE_URL] or "").lower().startswith("https:"),
        # A form may stay open for hours; its token lasts as long as the session does.
        WTF_CSRF_TIME_LIMIT=None,
        # That check needs a referrer, and no page sends one.
        WTF_CSRF_SSL_STRICT=False,
    )
    app.session_interface = _Sessions()
    csrf.init_app(app)
    app.after_request(_add_headers)
    app.after_request(_stay_on_this_address)
    # Windows' registry may call these plain text, which a browser then refuses under nosniff.
    mimetypes.add_type("text/javascript", ".js")
    mimetypes.add_type("text/css", ".css")


def over_https() -> bool:
    return bool(request.is_secure or current_app.config["SESSION_COOKIE_SECURE"])


def _stay_on_this_address(response: Response) -> Response:
    """Werkzeug adds a missing slash with a whole URL, which behind a proxy would say `http`."""
    if response.status_code == 308 and response.location.startswith(request.host_url):
        response.location = "/" + response.location.removeprefix(request.host_url).lstrip("/\\")
    return response


def _add_headers(response: Response) -> Response:
    response.headers.extend(HEADERS)
    response.headers.setdefault("Cache-Control", "no-store")
    if over_https():
        response.headers["Strict-Transport-Security"] = "max-age=15552000"
    return response
