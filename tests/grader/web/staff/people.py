"""Members of staff who make requests, and the addresses that they go to."""

import html
import io
import re

from grader.people import accounts, staffing
from grader.store.models import Role
from tests.grader.web.browsing import form_data

PASSWORD = "kingpost trusses span barns"


class Visitor:
    """A browser without scripts. Its posts carry a good CSRF token, and follow redirects."""

    def __init__(self, app, email=None):
        self.client, self.email = app.test_client(), email
        self.token = form_data(self.client.get("/"))["csrf_token"]
        if email:
            assert self.sign_in(email).status_code == 200

    def sign_in(self, email, password=PASSWORD, query=""):
        return self.post(f"/staff/sign-in{query}", email=email, password=password)

    def get(self, url, **query):
        return self.client.get(url, query_string=query or None, follow_redirects=True)

    def post(self, url, data=(), follow=True, **fields):
        sent = {**dict(data), **fields, "csrf_token": self.token}
        return self.client.post(url, data=sent, follow_redirects=follow)

    def submit(self, url, to=None, **changes):
        """Send a page's fields back, with some changed."""
        return self.post(to or url, {**form_data(self.get(url)), **changes})

    @property
    def signed_in(self):
        return self.client.get("/staff/account").status_code == 200


def member(app, database, email, course, role=Role.INSTRUCTOR):
    accounts.add_account(database, email, password=PASSWORD)
    staffing.appoint(database, course, email, role, author="test")
    return Visitor(app, email)


def upload(name, data):
    return io.BytesIO(data if isinstance(data, bytes) else data.encode()), name


def words(response):
    """What a page says, without its markup."""
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", response.text)).split())


def shown_link(response):
    return html.unescape(re.search(r'id="link" value="([^"]*)"', response.text)[1])
