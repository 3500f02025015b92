"""A browser's one kept-alive connection to loopback, lean enough to share the server's cores."""

import asyncio
import math
import re
import time
from collections import Counter, defaultdict
from typing import NamedTuple

PATIENCE = 30.0
_LENGTH = re.compile(rb"\r\ncontent-length: *(\d+)", re.IGNORECASE)


class Reply(NamedTuple):
    """A `status` of 0 stands for no reply."""

    status: int
    head: str = ""
    body: bytes = b""

    def headers(self, name: str) -> list[str]:
        return re.findall(rf"\r\n{name}: *([^\r]*)", self.head, re.IGNORECASE)


class Tally:
    """Seconds from when each request was due until its reply, by kind of request."""

    def __init__(self) -> None:
        self.served: dict[str, list[float]] = defaultdict(list)
        self.refused: dict[str, list[float]] = defaultdict(list)
        self.failed: Counter[tuple[str, int]] = Counter()

    def note(self, kind: str, due: float, reply: Reply) -> None:
        if reply.status in (200, 303):
            self.served[kind].append(time.monotonic() - due)
        elif reply.status == 503 and reply.headers("Retry-After"):
            self.refused[kind].append(time.monotonic() - due)
        else:
            self.failed[kind, reply.status] += 1

    @property
    def errors(self) -> int:
        return self.failed.total() + sum(map(len, self.refused.values()))


def percentile(seconds: list[float], share: float) -> float:
    """In milliseconds, by nearest rank."""
    return 1000 * sorted(seconds)[math.ceil(share * len(seconds)) - 1] if seconds else math.nan


async def sleep_until(due: float) -> None:
    if (left := due - time.monotonic()) > 0:
        await asyncio.sleep(left)


class _Connection(asyncio.Protocol):
    def __init__(self) -> None:
        self.received = bytearray()
        self.reply: asyncio.Future[Reply] | None = None

    def data_received(self, data: bytes) -> None:
        self.received += data
        head_end = self.received.find(b"\r\n\r\n")
        length = _LENGTH.search(self.received, 0, max(head_end, 0))
        if length and len(self.received) >= head_end + 4 + int(length[1]):
            head, body = self.received[:head_end].decode(), bytes(self.received[head_end + 4 :])
            self.received = bytearray()
            self.settle(Reply(int(head[9:12]), head, body))

    def connection_lost(self, error: Exception | None) -> None:
        self.settle(Reply(0))

    def settle(self, reply: Reply) -> None:
        if self.reply and not self.reply.done():
            self.reply.set_result(reply)


class Browser:
    def __init__(self, port: int) -> None:
        self._port = port
        self._transport: asyncio.Transport | None = None
        self._cookies: dict[str, str] = {}

    async def ask(self, method: str, path: str, body: str = "", headers: str = "") -> Reply:
        """`headers` are whole lines."""
        loop = asyncio.get_running_loop()
        if self._transport is None or self._transport.is_closing():
            try:
                self._transport, self._connection = await loop.create_connection(
                    _Connection, "127.0.0.1", self._port
                )
            except OSError:
                return Reply(0)
        if self._cookies and not path.startswith(("/api/", "/static/")):
            headers += f"Cookie: {'; '.join(self._cookies.values())}\r\n"
        self._connection.reply = loop.create_future()
        self._transport.write(
            f"{method} {path} HTTP/1.1\r\nHost: 127.0.0.1:{self._port}\r\n{headers}"
            f"Content-Length: {len(body.encode())}\r\n\r\n{body}".encode()
        )
        give_up = loop.call_later(PATIENCE, self._transport.abort)
        reply = await self._connection.reply
        give_up.cancel()
        if "Set-Cookie" in reply.head:
            for cookie in reply.headers("Set-Cookie"):
                self._cookies[cookie.partition("=")[0]] = cookie.partition(";")[0]
        if "Connection: close" in reply.head:
            self.close()
        return reply

    def close(self) -> None:
        if self._transport:
            self._transport.close()
