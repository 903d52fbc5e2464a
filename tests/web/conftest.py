"""An audit in its first round, with its pages."""

import shutil
from contextlib import ExitStack, chdir

import pytest

from tests.conftest import Command
from tests.web.sites import DB, Visitor, codes, served, two_counties


@pytest.fixture(scope="package")
def first_round(tmp_path_factory):
    folder, audit = tmp_path_factory.mktemp("round"), Command()
    with chdir(folder):
        two_counties().start(audit, "comparison")
        audit("draw", "--size", 16)
        return folder / DB, codes(audit, "--boards", 2)


@pytest.fixture
def drawn(audit, first_round):
    """Its codes."""
    shutil.copy(first_round[0], DB)
    return first_round[1]


@pytest.fixture
def serve(audit):
    with ExitStack() as stack:
        yield lambda **options: stack.enter_context(served(**options))


@pytest.fixture
def app(drawn, serve):
    return serve()


@pytest.fixture
def visit(app, drawn):
    return lambda holder=None: Visitor(app, holder and drawn[holder])
