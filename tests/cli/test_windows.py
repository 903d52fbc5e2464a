"""What differs on Windows, and running out of memory."""

import io
import sys
from pathlib import Path

import pytest

from audit.cli import _main
from audit.cli._windows import decode_piped_input
from audit.workflow.prepare import _loading

START = ("init", "--name", "Made up", "--risk-limit", "5%")


def test_only_paths_are_expanded(audit, monkeypatch, tmp_path, capsys):
    audit(*START)
    for name in ("Alder", "Birch"):
        Path(f"{name}.txt").write_text(f"Batch Name~Number of Ballots\n{name}~5\n")
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("USERPROFILE", str(tmp_path))
    monkeypatch.setattr(_main, "_ON_WINDOWS", True)
    words = ["--db", "~/audit.db", "load", "manifest", "--separator", "~", "--json", "~/*.txt"]
    monkeypatch.setattr(sys, "argv", ["audit", *words])
    _main.main(standalone_mode=False)
    assert '"total_cards": 10' in capsys.readouterr().out


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_piped_input_is_decoded_like_a_file(monkeypatch, tmp_path, encoding):
    (tmp_path / "keys").write_bytes("1\r\nJosé Núñez\r\n".encode(encoding))
    with open(tmp_path / "keys", encoding="cp1252") as piped:
        monkeypatch.setattr(sys, "stdin", piped)
        monkeypatch.setattr(sys, "__stdin__", piped)
        monkeypatch.setattr(sys, "stdout", io.StringIO())
        decode_piped_input()
        assert [input(), input()] == ["1", "José Núñez"]


@pytest.mark.parametrize(("name", "options"), [("c.csv", ()), ("out.csv", ("--output", "out.csv"))])
def test_a_file_that_excel_holds_gets_a_plain_message(audit, monkeypatch, name, options):
    audit(*START)
    Path("c.csv").write_text("Contest,Candidate,Votes\nQ,Yes,2\nQ,No,1\n")
    Path("out.csv").touch()
    usual = Path.open

    def held(path, *args, **named):
        if path.name == name:
            raise PermissionError(13, "Permission denied", name)
        return usual(path, *args, **named)

    monkeypatch.setattr(Path, "open", held)
    said = audit.refused("load", "contests", "c.csv", *options)
    assert name in said and "open in Excel" in said


def test_running_out_of_memory_gets_a_message(audit, monkeypatch):
    monkeypatch.setattr(_loading, "load_manifest", lambda *args: bytearray(2**62))
    assert "not enough memory" in audit.json("load", "manifest", ".", status=2)["error"]
