"""Fixtures that tests of every package share."""

import json
import os
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner
from hypothesis import settings

from audit.cli._main import main

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def public_data():
    folder = os.environ.get("AUDIT_PUBLIC_DATA")
    if not folder or not Path(folder).is_dir():
        pytest.skip("AUDIT_PUBLIC_DATA does not name the folder of public election files")
    return Path(folder).resolve()


@pytest.fixture(scope="session")
def reference(public_data):
    """Values from other implementations, which lie beside the public data."""
    path = public_data.parent / "reference" / "betting.json"
    if not path.is_file():
        pytest.skip("reference/betting.json does not lie beside AUDIT_PUBLIC_DATA")
    return json.loads(path.read_text())


@pytest.fixture(scope="session")
def browser():
    """One for all tests, since a process can start Playwright only once at a time."""
    names = (os.environ.get("AUDIT_CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    program = next(filter(None, map(shutil.which, names)), None)
    if not program:
        pytest.skip("Chromium is not installed; put it on PATH, or name it in AUDIT_CHROMIUM")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=program, args=["--no-sandbox"])
        yield launched
        launched.close()


class Command:
    """Runs `audit` in this process and checks its exit status."""

    def __call__(self, *args, status=0, input=None):
        result = CliRunner().invoke(main, list(map(str, args)), input, catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result

    def json(self, *args, status=0):
        return json.loads(self(*args, "--json", status=status).stdout)

    def refused(self, *args):
        return self(*args, status=2).stderr


@pytest.fixture
def audit(tmp_path, monkeypatch):
    """The command, run in an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("AUDIT_DB", raising=False)
    return Command()
