"""An audit's pages without a socket, and visitors who submit their forms as a browser does."""

import re
from contextlib import closing, contextmanager
from html import unescape
from html.parser import HTMLParser
from pathlib import Path

from werkzeug.datastructures import MultiDict

from audit.store._store import load
from audit.web._app import application
from audit.web._site import Site
from audit.workflow.online._room import Room
from tests.workflow.elections import Election, honest, shuffled

DB = Path("audit.db")
MEMBERS = ["Ann Lee", "Bo Diaz"]


def two_counties():
    cards = shuffled(honest(Ana=90, Ben=30))
    return Election({"Alder": cards[:80], "Birch": cards[80:]}, batch_size=10)


def in_process(function, *arguments):
    return function(*arguments)


@contextmanager
def served(**options):
    with closing(Room(DB.absolute(), in_process)) as room:
        yield application(Site(room, in_process, **options))


def codes(audit, *options):
    """By holder, as in "coordinator", "Alder" and "Alder 1"."""
    found = {}
    for code in audit.json("codes", *options)["codes"]:
        name = f"{code['jurisdiction'] or ''} {code['board'] or ''}".strip()
        found[name or code["role"]] = code["code"]
    return found


def entries():
    return load(DB).entries


class Page(HTMLParser):
    """A response, with the fields that its last form would send as it stands."""

    def __init__(self, response):
        super().__init__()
        self.response, self.status, self.html = response, response.status_code, response.text
        self.fields, self.ticks, self._area = MultiDict(), [], None
        self.feed(self.html)
        self.text = " ".join(unescape(re.sub(r"<[^>]*>", " ", self.html)).split())

    def handle_starttag(self, tag, attrs):
        given = dict(attrs)
        self._area = given["name"] if tag == "textarea" else None
        if tag == "form":
            self.action, self.fields = given["action"], MultiDict()
        unticked = given.get("type") in ("checkbox", "radio") and "checked" not in given
        if tag == "input" and "name" in given and not unticked:
            self.fields.add(given["name"], given.get("value", ""))

    def handle_data(self, data):
        if self._area and data.strip():
            self.fields[self._area] = data

    @property
    def cards(self):
        return list(dict.fromkeys(re.findall(r'href="(/board/cards/\d+)"', self.html)))


class Visitor:
    def __init__(self, app, code=None):
        self.client, self.token = app.test_client(), ""
        if code:
            home = self.post("/sign-in", code=code)
            self.token = re.search(r'name="token" value="(\w+)"', home.html)[1]
            if home.action == "/board/members":
                self.submit(home, name=MEMBERS)

    def get(self, path, **options):
        return Page(self.client.get(path, follow_redirects=True, **options))

    def post(self, path, headers=None, **fields):
        data = {"token": self.token, **fields}
        return Page(self.client.post(path, data=data, headers=headers, follow_redirects=True))

    def submit(self, page, **filled):
        return self.post(page.action, **page.fields.to_dict(flat=False) | filled)

    def review(self, card, **marks):
        return self.submit(self.get(card), **{"found": "yes", **marks}, do="review")

    def read(self, card, reason="", **marks):
        return self.submit(self.review(card, **marks), do="save", reason=reason)

    def upload(self, what, *paths, **fields):
        files = [(Path(path).open("rb"), Path(path).name) for path in paths]  # noqa: SIM115
        return self.post(f"/jurisdiction/upload/{what}", files=files, **fields)
