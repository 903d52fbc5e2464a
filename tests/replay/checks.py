"""What the tests of replay share."""

import csv

from audit._findings import Kind
from audit.replay._results import Request
from audit.replay._run import replay


def run(*paths, **request):
    return replay(paths, Request(**request))


def said(result, kind=Kind.DIFFERENCE):
    return "\n".join(f.sentence for f in result.check.findings if f.kind is kind)


def lacks(result):
    assert result.check.verdict == "incomplete", result.check.findings
    return said(result, Kind.UNCHECKED)


def differs(result):
    assert result.check.verdict == "differs", result.check.findings
    return said(result)


def reproduced(result):
    assert result.check.verdict == "reproduced", said(result) + said(result, Kind.UNCHECKED)
    return {contest.check.name: contest.check for contest in result.contests}


def write_csv(path, rows):
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", newline="", encoding="utf-8") as stream:
        csv.writer(stream).writerows(rows)


def change(path, old, new):
    """Replace the first `old` in a text file."""
    data = path.read_bytes()
    assert old.encode() in data
    path.write_bytes(data.replace(old.encode(), new.encode(), 1))


def edit_csv(path, edit):
    with path.open(newline="", encoding="utf-8-sig") as stream:
        rows = list(csv.reader(stream))
    edit(rows)
    write_csv(path, rows)
