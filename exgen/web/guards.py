"""What keeps links private and forms from being posted by other sites."""

import hmac
import logging
import re

from flask import Response, abort, current_app, request

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self' data:; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
    "X-Robots-Tag": "noindex, nofollow",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cache-Control": "no-store",
}
_PRIVATE_LINK = re.compile(r"/s/[\w-]+")


def add_headers(response: Response) -> Response:
    for name, value in _HEADERS.items():
        response.headers.setdefault(name, value)
    return response


def form_seal(holder: str) -> str:
    """What a form must carry to show that this server gave it to `holder`."""
    return hmac.new(str(current_app.secret_key).encode(), holder.encode(), "sha256").hexdigest()


def is_own_form(holder: str) -> bool:
    return same_secret(request.form.get("seal", ""), form_seal(holder))


def refuse_other_sites() -> None:
    """Browsers say where a post comes from. For those that don't, the seal is the guard."""
    site = request.headers.get("Sec-Fetch-Site", "same-origin")
    if request.method == "POST" and site not in ("same-origin", "none"):
        abort(403)


def same_secret(given: str, secret: str) -> bool:
    return hmac.compare_digest(given.encode(errors="replace"), secret.encode())


def hide_links(record: logging.LogRecord) -> bool:
    """A logging filter: Flask and waitress both name the path of a request that fails."""
    record.msg, record.args = _PRIVATE_LINK.sub("/s/…", record.getMessage()), ()
    return True
