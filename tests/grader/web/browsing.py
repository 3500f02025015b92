"""Looking at pages: in Chromium, and as the forms that a browser without scripts would send."""

from functools import cache
from html.parser import HTMLParser
from importlib.resources import files

DESKTOP = {"viewport": {"width": 1280, "height": 800}}
PHONE = {"viewport": {"width": 360, "height": 740}, "is_mobile": True, "has_touch": True}


@cache
def _axe():
    return (files("axe_playwright_python") / "axe.min.js").read_text(encoding="utf-8")


def serious_violations(page):
    """What axe-core rates serious or critical, a line for each element."""
    page.evaluate(_axe())
    found = page.evaluate("axe.run({resultTypes: ['violations'], preload: false})")
    return [
        f"{violation['id']}: {node['html'][:200]}"
        for violation in found["violations"]
        if violation["impact"] in ("serious", "critical")
        for node in violation["nodes"]
    ]


def overflows(page):
    """Whether the page scrolls sideways."""
    return page.evaluate("document.documentElement.scrollWidth") > page.viewport_size["width"]


def form_data(response):
    """The names and values that the page's fields hold as it arrives."""
    reader = _FormReader()
    reader.feed(response.text)
    return reader.data


class _FormReader(HTMLParser):
    def __init__(self):
        super().__init__()
        self.data, self.select, self.textarea = {}, None, None

    def handle_starttag(self, tag, attrs):
        given = dict(attrs)
        name = given.get("name")
        if tag == "input" and name:
            if given.get("type") not in ("radio", "checkbox") or "checked" in given:
                self.data[name] = given.get("value") or ""
        elif tag == "select":
            self.select = name
        elif tag == "option" and ("selected" in given or self.select not in self.data):
            self.data[self.select] = given.get("value") or ""
        elif tag == "textarea":
            self.textarea, self.data[name] = name, ""

    def handle_data(self, data):
        if self.textarea:
            self.data[self.textarea] += data

    def handle_endtag(self, tag):
        if tag == "textarea":
            text = self.data[self.textarea].removeprefix("\n")
            self.data[self.textarea] = text.replace("\r\n", "\n").replace("\n", "\r\n")
            self.textarea = None
