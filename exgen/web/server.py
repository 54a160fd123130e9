"""The class's web page on waitress."""

import ipaddress
import logging
import socket
import sys
import threading
from pathlib import Path
from urllib.parse import urlsplit

from waitress.server import create_server

from exgen.errors import ExgenError
from exgen.web.app import create_app
from exgen.web.course import Course
from exgen.web.guards import hide_links
from exgen.web.limits import MOST_UPLOAD_BYTES
from exgen.web.site import Site

_THREADS = 8
# A phone's photo is answered with a page that explains; past this waitress refuses it unread.
_MOST_BODY_BYTES = 8 * MOST_UPLOAD_BYTES


class Server:
    """Listening from the moment it is made; `run` answers until it is interrupted."""

    def __init__(self, build: Path, host: str = "127.0.0.1", port: int = 8000) -> None:
        self.course = Course(build)
        self._site = Site(self.course)
        listener = _listen(host, port)
        address, port = listener.getsockname()[:2]
        bound = ipaddress.ip_address(address.partition("%")[0])
        self.is_local = bound.is_loopback
        prefix = urlsplit(self.course.edition().record.settings.address).path.rstrip("/")
        name = socket.gethostname() if bound.is_unspecified else host
        self.url = f"http://{f'[{name}]' if ':' in name else name}:{port}{prefix}"
        logging.getLogger("waitress").addFilter(hide_links)
        # Requests wait in the queue whenever a class submits together, which is no fault.
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        self._waitress = create_server(
            create_app(self._site),
            sockets=[listener],
            url_prefix=prefix,
            threads=_THREADS,
            connection_limit=_connections_possible(),
            asyncore_use_poll=True,
            channel_timeout=20,
            cleanup_interval=5,
            max_request_body_size=_MOST_BODY_BYTES,
            trusted_proxy="::1" if bound.version == 6 else "127.0.0.1",
            trusted_proxy_headers={"x-forwarded-for", "x-forwarded-proto"},
            ident="exgen",
        )

    def run(self) -> None:
        draw_ahead = self._site.statements.draw_ahead
        threading.Thread(target=draw_ahead, args=(self.course.edition(),), daemon=True).start()
        try:
            self._waitress.run()
        finally:
            self.course.store.close()


def _listen(host: str, port: int) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family, backlog=1024)
    except (OSError, UnicodeError, TypeError) as error:
        reason = str(getattr(error, "strerror", error)).partition(" (while")[0]
        cause = f"can't listen on {host}, port {port}: {reason}. Choose another --port or --host."
        raise ExgenError(cause) from error


def _connections_possible() -> int:
    """Each phone holds a few open, and waitress's own limit of 100 would stall a class."""
    if sys.platform == "win32":
        return 500  # All that select() can watch there.
    import resource

    allowed, ceiling = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = 4096 if ceiling == resource.RLIM_INFINITY else min(4096, ceiling)
    if 0 <= allowed < wanted:
        resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, ceiling))
    return wanted // 2
