"""The real server: killed, cut off, behind TLS, and in the demo."""

import re
import shutil
import sqlite3
import ssl
import subprocess
from contextlib import closing, suppress
from http.client import HTTPSConnection
from pathlib import Path
from socket import SHUT_WR, create_connection
from urllib.parse import urlencode, urlsplit
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import pytest

from tests.web.people import Person, listening, running
from tests.web.sites import DB, codes, entries, two_counties


def test_a_server_killed_under_a_save_loses_and_doubles_nothing(drawn, browser):
    with running("serve", "--port", 0) as (server, said):
        url = said["url"]
        assert url.startswith("http://127.0.0.1:")
        people = [Person(browser, url), Person(browser, url, script=False)]
        for number, person in enumerate(people, 1):
            person.checked = {"members"}
            person.sign_in(drawn[f"Alder {number}"])
            person.press("Start reading")
            person.tick("Yes")
            person.tick("Ben")
            person.press("Check your answers")
        scripted, plain = (person.page for person in people)
        # A reader keeps the save from committing, and its journal shows that it has begun.
        with closing(sqlite3.connect(DB, isolation_level=None)) as reader:
            reader.execute("BEGIN")
            reader.execute("SELECT * FROM entries").fetchall()
            scripted.dblclick("button[value=save]")
            for _ in range(600):
                if Path("audit.db-journal").exists():
                    break
                scripted.wait_for_timeout(50)
            assert Path("audit.db-journal").exists()
            server.kill()
            server.wait()
    scripted.wait_for_selector("text=may not be saved")
    plain.click("button[value=save]")
    plain.wait_for_url("chrome-error://**")
    plain.go_back()
    assert all(person.has("Ben") and not person.has("Saved.") for person in people)
    assert not entries()
    with running("serve", "--port", urlsplit(url).port):
        for person in people:
            person.press("Save")
            assert person.has("Saved.")
            person.page.go_back()
            person.press("Save")
            assert person.has("Saved.")
            person.close()
    assert [entry.seen for entry in entries()] == [(("Ben",),)] * 2


@pytest.mark.parametrize("script", [True, False])
def test_counts_outlast_a_dropped_connection(audit, serve, browser, script):
    two_counties().start(audit, "batch")
    audit("draw", "--size", 3)
    with listening(serve()) as url, closing(Person(browser, url, script)) as board:
        page, board.checked = board.page, {"members"}
        board.sign_in(codes(audit)["Alder 1"])
        board.press("Start reading")
        board.tick("Yes")
        page.fill("[name=counted]", "10")
        for line, votes in enumerate("730"):
            page.locator(f"[name=c0-{line}]").first.fill(votes)
        board.context.set_offline(True)
        page.click("button[value=review]")
        if script:
            page.wait_for_selector("text=The server did not answer")
        else:
            page.wait_for_url("chrome-error://**")
            page.go_back()
        board.context.set_offline(False)
        if script:
            page.reload()
        board.press("Check your answers")
        board.press("Save")
    assert [entry.seen for entry in entries()] == [{"Ana": 7, "Ben": 3, "Write-in": 0}]


def test_answers_outlast_a_revoked_code_but_pass_to_no_other_board(audit, app, drawn, browser):
    with listening(app) as url, closing(Person(browser, url)) as board:
        board.checked = {"members"}
        board.sign_in(drawn["Alder 1"])
        board.press("Start reading")
        board.tick("Yes")
        board.tick("Ben")
        board.press("Check your answers")
        audit("codes", "--revoke", "--board", 1)
        for code in (drawn["Alder 2"], codes(audit)["Alder 1"]):
            board.page.click("button[value=save]")
            board.page.wait_for_selector("text=Sign in in a new tab")
            assert board.has("Ben") and not entries()
            board.context.request.post("/sign-in", form={"code": code})
        board.press("Save")
    assert [(entry.board, entry.seen) for entry in entries()] == [("1", (("Ben",),))]


def test_half_a_request_saves_nothing(app, visit):
    board = visit("Alder 1")
    page = board.review(board.get("/board").cards[0], c0=["0.0", "0.1"])
    fields = sorted([("do", "save"), *page.fields.items(multi=True)], key=lambda f: f[0] == "c0")
    body, session = urlencode(fields), board.client.get_cookie("audit-").value
    head = f"POST {page.action} HTTP/1.1\r\nHost: localhost\r\nCookie: audit-={session}\r\n"
    head += f"Content-Type: application/x-www-form-urlencoded\r\nContent-Length: {len(body)}\r\n"
    with listening(app) as url:
        for sent, status, saved in ((body.removesuffix("&c0=0.1"), b"400", 0), (body, b"303", 1)):
            with create_connection(("127.0.0.1", urlsplit(url).port), timeout=60) as client:
                client.sendall(f"{head}\r\n{sent}".encode())
                client.shutdown(SHUT_WR)
                assert (client.recv(12)[-3:], len(entries())) == (status, saved)


@pytest.mark.skipif(not shutil.which("openssl"), reason="openssl makes the certificate")
def test_it_speaks_tls_and_other_clients_stall_nobody(drawn, capfd):
    make = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1"
    make += " -subj /CN=made-up -addext subjectAltName=IP:127.0.0.1 -keyout k.pem -out c.pem"
    subprocess.run(make.split(), check=True, capture_output=True)
    with running("serve", "--port", 0, "--certificate", "c.pem", "--key", "k.pem") as (_, said):
        address = ("127.0.0.1", urlsplit(said["url"]).port)
        trusting = ssl.create_default_context(cafile="c.pem")
        with pytest.raises(ssl.SSLCertVerificationError):
            HTTPSConnection(*address, timeout=8).connect()
        with create_connection(address, timeout=8) as plain, suppress(ConnectionError):
            plain.sendall(b"GET / HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n")
            assert b"200" not in plain.recv(12)
        with (
            create_connection(address),
            closing(HTTPSConnection(*address, context=trusting, timeout=8)) as client,
        ):
            headers = {"Content-Type": "application/x-www-form-urlencoded", "Origin": said["url"]}
            client.request("POST", "/sign-in", f"code={drawn['Alder']}", headers)
            assert "Secure" in client.getresponse().getheader("Set-Cookie")
    assert "Traceback" not in capfd.readouterr().err


def test_the_demo_opens_in_mid_round(audit, capfd):
    with running("demo", "--serve", "--kind", "comparison") as (server, said):
        opener = build_opener(ProxyHandler({}), HTTPCookieProcessor())

        def text(path, data=None):
            return opener.open(said["url"] + path, data).read().decode()

        chief = next(code for code in said["codes"] if code["role"] == "coordinator")
        assert "Made-up election" in text(chief["path"])
        screen = text("/sign-in", f"code={chief['code']}".encode())
        done, drawn = map(int, re.search(r"(\d+) <small>of (\d+)", screen).groups())
        assert 0 < done < drawn
        assert "Governor" in text("/coordinator/report")
        server.terminate()
        assert server.wait() == 0
    assert not capfd.readouterr().err
