"""What a student's page and an instructor's send, and when."""

import asyncio
import json
import random
import re
import time
from dataclasses import dataclass
from urllib.parse import urlencode

from exam_day_client import Browser, Reply, Tally, sleep_until

SAVE_EVERY = 10.0
WATCH_EVERY = 15.0
EXPORT_EVERY = 60.0
_JOB_POLL = 0.7
_MOST_TRIES = 5
_FORM = "Content-Type: application/x-www-form-urlencoded\r\n"
_LINKED = re.compile(rb'(?:href|src)="([^"]*/static/[^"]+)"')


@dataclass(frozen=True)
class Timetable:
    """Seconds during which the room opens its papers, then only writes, then submits."""

    opening: float
    writing: float
    submitting: float

    @property
    def length(self) -> float:
        return self.opening + self.writing + self.submitting


class Person:
    def __init__(self, port: int, tally: Tally) -> None:
        self.browser, self.tally = Browser(port), tally
        self._cached: set[str] = set()

    async def ask(self, kind: str, due: float, *request: str, tries: int = _MOST_TRIES) -> Reply:
        """Each refusal counts as an error, and is tried again when the server says."""
        while True:
            reply = await self.browser.ask(*request)
            self.tally.note(kind, due, reply)
            tries -= 1
            if not (tries and reply.status == 503 and reply.headers("Retry-After")):
                return reply
            await asyncio.sleep(float(reply.headers("Retry-After")[0]))

    async def visit(self, kind: str, due: float, path: str) -> Reply:
        """A page, and then each file that it needs and that this browser has not had yet."""
        page = await self.ask(kind, due, "GET", path)
        for linked in _LINKED.findall(page.body.partition(b"<main")[0]):
            if (address := linked.decode()) not in self._cached:
                self._cached.add(address)
                await self.ask("static file", time.monotonic(), "GET", address)
        return page

    async def post(self, kind: str, path: str, **form: str) -> str:
        """Returns where the browser is sent next."""
        reply = await self.ask(kind, time.monotonic(), "POST", path, urlencode(form), _FORM)
        return next(iter(reply.headers("Location")), path)


class Student(Person):
    """`acknowledged` has the answers of each 200 by revision; `refused` those of each last 503."""

    def __init__(self, port: int, tally: Tally, token: str, items: list[str], seat: int) -> None:
        super().__init__(port, tally)
        self.token, self.items, self.chance = token, items, random.Random(seat)
        self.acknowledged: dict[int, dict[str, str]] = {}
        self.refused: list[dict[str, str]] = []
        self.receipt: str | None = None
        self._revision = 0
        self._api = f"Authorization: Bearer {token}\r\nContent-Type: application/json\r\n"

    async def sit(self, start: float, timetable: Timetable) -> None:
        arrives = start + self.chance.random() * timetable.opening
        leaves = start + timetable.length - self.chance.random() * timetable.submitting
        await sleep_until(arrives)
        cover = await self.visit("cover page", arrives, f"/s/{self.token}")
        found = re.search(rb'"address": "([^"]+)"', cover.body)
        if found is None:
            return
        address = await self.post("start", found[1].decode(), paper_token=self.token, step="start")
        await self.visit("paper page", time.monotonic(), address)
        self.tally.served["link to paper"].append(time.monotonic() - arrives)
        due = arrives
        while (due := due + SAVE_EVERY) < leaves:
            await self.save(due, self.next_answer())
        await sleep_until(leaves)
        await self.visit("review page", leaves, f"{address}?step=review")
        await self.post("submit", address, paper_token=self.token, step="submit")
        page = await self.visit("receipt page", time.monotonic(), address)
        found = re.search(rb'class="receipt">([^<]+)', page.body)
        self.receipt = found[1].decode() if found else None

    def next_answer(self) -> dict[str, str]:
        return {self.chance.choice(self.items): f"{self.chance.uniform(-300, 300):.6f}"}

    async def save(self, due: float, answer: dict[str, str], tries: int = _MOST_TRIES) -> None:
        await sleep_until(due)
        headers = f'{self._api}If-Match: "{self._revision}"\r\nPrefer: readings\r\n'
        request = ("PUT", "/api/v1/answers", json.dumps(answer), headers)
        reply = await self.ask("save", due, *request, tries=tries)
        if reply.status == 200:
            self._revision = json.loads(reply.body)["revision"]
            self.acknowledged[self._revision] = answer
        elif reply.status == 503:
            self.refused.append(answer)


class Instructor(Person):
    """`exam` is the address of the exam's pages."""

    def __init__(self, port: int, tally: Tally, exam: str, email: str, password: str) -> None:
        super().__init__(port, tally)
        self.exam, self.credentials = exam, {"email": email, "password": password}

    async def watch(self, start: float, end: float) -> None:
        await self._sign_in()
        due = start
        while due < end:
            await sleep_until(due)
            await self.visit("instructor watches", due, f"{self.exam}/sitting")
            due += WATCH_EVERY

    async def export(self, start: float, end: float) -> None:
        """With the default timetable: while papers are opened, written, and submitted."""
        await self._sign_in()
        due = start + min(EXPORT_EVERY, end - start) / 4
        while due < end:
            await sleep_until(due)
            workbook = await self._export(give_up=due + EXPORT_EVERY)
            whole = workbook.body.startswith(b"PK")
            self.tally.note("instructor exports", due, workbook if whole else Reply(0))
            due += EXPORT_EVERY

    async def _export(self, give_up: float) -> Reply:
        form = await self._fill_in(f"{self.exam}/downloads", what="gradebook", ending="xlsx")
        job = form.removesuffix("/file")
        while time.monotonic() < give_up:
            progress = await self.ask("staff page", time.monotonic(), "GET", f"{job}/progress")
            if b'"running"' not in progress.body:
                break
            await asyncio.sleep(_JOB_POLL)
        return await self.browser.ask("GET", f"{job}/file")

    async def _sign_in(self) -> None:
        await self._fill_in("/staff/sign-in", **self.credentials)

    async def _fill_in(self, path: str, **form: str) -> str:
        page = await self.visit("staff page", time.monotonic(), path)
        found = re.search(rb'name="csrf_token" value="([^"]+)"', page.body)
        token = found[1].decode() if found else ""
        return await self.post("staff page", path, csrf_token=token, **form)
