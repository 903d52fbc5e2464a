"""200 boards save cards on loopback, in the middle of a made-up audit of 5 million cards.

A save is timed from the press of Save until the next card's page has arrived.
"""

import argparse
import csv
import json
import re
import shutil
import subprocess
import time
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import urlencode, urlsplit

import numpy as np

from audit.formats.inputs._choices import ChoiceReader
from audit.store._store import load
from audit.web._marks import Question
from audit.workflow.draw._tasks import worklist
from audit.workflow.online._codes import Selection, issue_codes
from benchmarks._elections import write_election
from benchmarks._measure import AUDIT, target
from benchmarks._steps import run, start
from benchmarks.state import fill_in

_CARDS, _BOARDS, _EVERY, _SAVES = 5_000_000, 200, 5.0, 12
_HIDDEN = re.compile(r'<input type="hidden" name="([^"]+)" value="([^"]*)">')


def prepare(folder: Path, cards: int) -> None:
    """Reads the earlier half of the draws, and leaves the rest in `left.json` as ticks."""
    election, db = write_election(folder, cards, jurisdictions=64, contests=500), folder / "a.db"
    inputs = {"manifest": folder / "manifests", "contests": election.contests}
    start(db, "comparison", **inputs, cvrs=folder / "cvrs")
    shutil.rmtree(folder / "cvrs")
    run(db, "draw", "--output", folder)
    fill_in(db, folder / "filled.csv")
    audit, tasks = worklist(db)
    places = {(*t.place.batch.key, str(t.place.position)): t.place for t in tasks}
    asked = {
        contest.name: (Question(contest, number, whole=False), ChoiceReader(contest))
        for number, contest in enumerate(audit.inputs.contests)
    }
    left = defaultdict(lambda: defaultdict(list))
    with (folder / "filled.csv").open() as filled, (folder / "half.csv").open("w") as half:
        rows, writer = csv.reader(filled), csv.writer(half, lineterminator="\n")
        writer.writerow(next(rows))
        for row in rows:
            place, (question, reader) = places[tuple(row[:4])], asked[row[4]]
            if place.draw <= len(tasks) // 2:
                writer.writerow(row)
            else:
                marked = question.ticks(reader.marks(row[5]))
                left[row[0]][place.item] += [(question.field, tick) for tick in marked]
    run(db, "load", "readings", folder / "half.csv")
    (folder / "left.json").write_text(json.dumps(left))


def codes_for(db: Path, left: Counter[str]) -> list[str]:
    """Each further board goes where the boards have the most cards."""
    boards = Counter(dict.fromkeys(left, 1))
    while boards.total() < _BOARDS:
        boards[max(left, key=lambda name: left[name] / boards[name])] += 1
    issued = (issue_codes(db, Selection("board", name), n)[1] for name, n in boards.items())
    return [code.code for codes in issued for code in codes]


class Browser:
    def __init__(self, port: int, code: str) -> None:
        self._port, self._cookie = port, ""
        self.page = self.ask("/sign-in", [("code", code)])

    def ask(self, path: str, form: list[tuple[str, str]] | None = None) -> str:
        """Follows a redirect, and fails on any other answer than a page."""
        headers = {"Cookie": self._cookie, "Content-Type": "application/x-www-form-urlencoded"}
        with closing(HTTPConnection("127.0.0.1", self._port, timeout=300)) as connection:
            connection.request("POST" if form else "GET", path, form and urlencode(form), headers)
            response = connection.getresponse()
            text = response.read().decode()
        self._cookie = response.getheader("Set-Cookie", self._cookie).split(";")[0]
        if response.status == 303:
            return self.ask(response.getheader("Location"))
        if response.status != 200:
            raise OSError(f"{path} answered {response.status}")
        return text

    def submit(self, *filled: tuple[str, str]) -> None:
        action = re.search(r'action="(/board/[^"]+)"', self.page)[1]
        self.page = self.ask(action, [*_HIDDEN.findall(self.page), *filled])

    def open_first_card(self) -> "Browser":
        self.submit(("name", "Made Up"), ("name", "Also Made Up"))
        self.page = self.ask(re.search(r'href="(/board/cards/\d+)"', self.page)[1])
        return self

    def read(self, ticks: dict, first: float, every: float) -> list[float]:
        """The seconds that each save took. One that failed took forever."""
        taken = []
        for number in range(_SAVES):
            time.sleep(max(0, first + number * every - time.perf_counter()))
            if not (card := re.search(r'action="/board/cards/(\d+)', self.page)):
                break
            try:
                self.submit(("found", "yes"), *map(tuple, ticks[card[1]]), ("do", "review"))
                began = time.perf_counter()
                self.submit(("do", "save"))
                taken.append(time.perf_counter() - began if "Saved." in self.page else np.inf)
            except OSError:
                return [*taken, np.inf]
        return taken

    def watch(self, until: float) -> list[float]:
        taken = []
        while (began := time.perf_counter()) < until:
            self.ask("/coordinator")
            taken.append(time.perf_counter() - began)
            time.sleep(_EVERY)
        return taken


def measure(folder: Path, db: Path) -> None:
    unread = json.loads((folder / "left.json").read_text())
    ticks = {item: marks for own in unread.values() for item, marks in own.items()}
    left = Counter({name: len(own) for name, own in unread.items()})
    print(f"{len(ticks):,} cards are left to read", flush=True)
    codes, before = codes_for(db, left), len({entry.item for entry in load(db).entries})
    (own,) = issue_codes(db, Selection("coordinator"), None)[1]
    command = [*AUDIT, "--db", db, "serve", "--port", "0", "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as server:
        try:
            port = urlsplit(json.loads(server.stdout.readline())["url"]).port
            began = time.perf_counter()
            coordinator = Browser(port, own.code)
            print(f"First page after {time.perf_counter() - began:.1f} s", flush=True)
            boards = [Browser(port, code).open_first_card() for code in codes]
            alone = boards[0].read(ticks, 0, 0)
            with ThreadPoolExecutor(_BOARDS + 1) as pool:
                began = time.perf_counter() + 1
                starts = began + np.random.default_rng(1).random(_BOARDS) * _EVERY
                watching = pool.submit(coordinator.watch, began + _SAVES * _EVERY)
                runs = pool.map(lambda b, first: b.read(ticks, first, _EVERY), boards, starts)
                together = [taken for run_ in runs for taken in run_]
                seconds, screens = time.perf_counter() - began, watching.result()
        finally:
            server.terminate()
    for title, taken in (("One board", alone), ("All", together), ("Coordinator", screens)):
        median, most, worst = np.quantile(taken, [0.5, 0.95, 1], method="higher")
        print(
            f"{title}: {len(taken)}, median {median:.3f} s, 95% {most:.3f} s, worst {worst:.3f} s"
        )
    print(f"{len(together) / seconds:.1f} saves a second")
    stored = len({entry.item for entry in load(db).entries}) - before
    target("Requests that failed", np.isinf([*alone, *together]).sum(), at_most=0)
    target("Cards saved, less cards stored", abs(len(alone) + len(together) - stored), at_most=0)
    limit = max(0.5, 3 * np.quantile(alone, 0.95))
    target("95% of saves, s", np.quantile(together, 0.95, method="higher"), at_most=limit)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cards", type=int, default=_CARDS)
    parser.add_argument("--keep", type=Path, help="build the audit there, or use the one there")
    options = parser.parse_args()
    with TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        if not (folder / "left.json").exists():
            prepare(folder, options.cards)
        measure(folder, shutil.copyfile(folder / "a.db", Path(scratch, "served.db")))


if __name__ == "__main__":
    main()
