"""Nobody gets in where they do not belong."""

import io
import re
import zipfile

import pytest

from audit.store._store import load
from audit.web._guards import Throttle
from tests.web.sites import DB, Visitor, codes, entries

OPEN = {"/", "/sign-in", "/sign-out", "/code/<code>", "/static/<name>"}
ROLES = {"board": "Alder 1", "jurisdiction": "Alder", "coordinator": "coordinator", None: None}


def test_every_role_against_every_route(app, visit):
    card, tried = visit("Alder 1").get("/board").cards[0], 0
    for role, holder in ROLES.items():
        visitor = visit(holder)
        rules = [rule for rule in app.url_map.iter_rules() if rule.rule not in OPEN]
        # Revoking comes last, since it ends the sessions of boards.
        for rule in sorted(rules, key=lambda rule: "revoke" in rule.rule):
            path = card if "item" in rule.arguments else re.sub("<.*>", "readings", rule.rule)
            for method in rule.methods:
                before = DB.read_bytes()
                answer = visitor.client.open(path, method=method, data={"token": visitor.token})
                if path.split("/")[1] == role:
                    assert answer.status_code in (200, 303, 400, 409), (role, method, path)
                else:
                    assert answer.status_code == (403 if role else 401), (role, method, path)
                    assert DB.read_bytes() == before
                tried += 1
    assert tried >= 4 * 30


def test_a_board_reaches_only_the_cards_of_its_own_list(visit):
    own, others = visit("Alder 1"), [visit("Alder 2"), visit("Birch 1")]
    page = own.review(own.get("/board").cards[0], c0="0.0")
    undrawn = min({*range(1, 81)} - {draw.item for draw in load(DB).draws})
    for path in [*(other.get("/board").cards[0] for other in others), f"/board/cards/{undrawn}"]:
        page.action = path
        assert (own.get(path).status, own.submit(page, do="save").status) == (403, 403)
    assert not entries()


@pytest.mark.parametrize(
    "forged",
    [
        {"token": ""},
        {"token": "é" * 64},
        {"headers": {"Origin": "http://elsewhere.example"}},
        {"headers": {"Origin": "http://localhost:9"}},
        {"headers": {"Origin": "null"}},
        {"headers": {"Sec-Fetch-Site": "same-site"}},
    ],
)
def test_a_forged_request_saves_nothing(visit, forged):
    board = visit("Alder 1")
    page = board.review(board.get("/board").cards[0], c0="0.0")
    assert board.submit(page, do="save", **forged).status == 403
    assert not entries()
    assert "Saved." in board.submit(page, do="save", headers={"Origin": "http://localhost"}).text


def test_no_other_session_or_site_can_act_for_a_visitor(visit, drawn):
    county, stranger = visit("Alder"), visit()
    assert county.post("/jurisdiction/revoke", token=visit("Alder").token).status == 403
    foreign = {"Origin": "http://elsewhere.example"}
    assert stranger.post("/sign-in", foreign, code=drawn["Alder"]).status == 403
    assert "This code is for Alder" in stranger.get(f"/code/{drawn['Alder']}").text
    assert stranger.get("/jurisdiction").status == 401


def test_foreign_hosts_are_refused(drawn, serve):
    def status(app, host):
        return app.test_client().get("/", headers={"Host": host}).status_code

    app, wide = serve(), serve(any_address=True)
    assert {status(app, host) for host in ("localhost:81", "127.0.0.1", "[::1]:8000")} == {200}
    for host in ("elsewhere.example", "localhost.example", "a@localhost", "localhost/x", "[", ""):
        assert (status(app, host), status(wide, host)) == (400, 400), host
    assert (status(app, "192.0.2.7:8000"), status(wide, "192.0.2.7:8000")) == (400, 200)


def test_every_answer_has_the_strict_policy_and_the_cookie_is_guarded(drawn, serve):
    client = serve(secure=True).test_client()
    signed_in = client.post("/sign-in", data={"code": drawn["coordinator"]})
    cookie = signed_in.headers["Set-Cookie"]
    assert all(part in cookie for part in ("HttpOnly", "Secure", "SameSite=Lax"))
    assert drawn["coordinator"] not in cookie
    for path in ("/", "/coordinator", "/board", "/nothing", "/static/pages.js", "/static/..%2fx"):
        policy = client.get(path).headers["Content-Security-Policy"]
        assert "default-src 'none'" in policy and "frame-ancestors 'none'" in policy
        assert "unsafe" not in policy


def test_wrong_codes_are_slowed_and_lock_nobody_out(visit, drawn, monkeypatch):
    pauses, signed_in, guesser = [], visit("Alder 2"), visit()
    monkeypatch.setattr("audit.web._guards.time.sleep", pauses.append)
    near = drawn["Alder 1"][:-1] + "U"
    answers = [guesser.post("/sign-in", code=near).status for _ in range(12)]
    assert answers == [401] * Throttle.FAILURES + [429] * 2
    assert guesser.get(f"/code/{near}").status == 429
    assert pauses == [Throttle.PAUSE] * 3
    assert "Your cards" in visit("Alder 1").get("/board").text
    assert signed_in.get("/board").status == 200


def test_a_right_code_gets_in_while_wrong_ones_fill_the_queue(app, visit, monkeypatch):
    monkeypatch.setattr(Throttle, "WAITING", 0)
    app.extensions["throttle"] = Throttle()
    assert [visit().post("/sign-in", code="wrong").status for _ in range(11)][-1] == 429
    assert "Your cards" in visit("Alder 1").get("/board").text


def test_sizes_are_limited(drawn, serve):
    app = serve(upload_bytes=3 * 2**20)
    county, before = Visitor(app, drawn["Alder"]), DB.read_bytes()

    def sent(visitor, megabytes):
        file = (io.BytesIO(b"x" * megabytes * 2**20), "m.csv")
        return visitor.post("/jurisdiction/upload/manifest", files=file)

    assert "frozen" in sent(county, 2).text
    assert (sent(county, 3).status, sent(Visitor(app), 2).status) == (413, 413)
    assert county.post("/jurisdiction/boards", boards="1" + " " * 2**20).status == 413
    assert county.post("/sign-in", {"Host": "elsewhere.example"}, code=" " * 2**20).status == 413
    assert DB.read_bytes() == before


def test_a_code_may_be_typed_loosely(app, drawn):
    typed = drawn["Alder"].lower().replace("-", " ").replace("0", "o").replace("1", "l")
    assert Visitor(app, f" {typed} ").get("/jurisdiction").status == 200


def test_codes_are_long_and_kept_nowhere(audit, drawn, visit):
    assert set(drawn) == {"coordinator", "Alder", "Birch"} | {
        f"{county} {board}" for county in ("Alder", "Birch") for board in (1, 2)
    }
    assert all(re.fullmatch(r"([0-9A-Z]{4}-){4}[0-9A-Z]{4}", code) for code in drawn.values())
    session = visit("Alder 1").client.get_cookie("audit-").value
    audit("export", "record.zip")
    audit("report")
    with zipfile.ZipFile("record.zip") as record:
        kept = b"".join(map(record.read, record.namelist()))
    kept += DB.read_bytes() + DB.with_name("report.html").read_bytes() + audit("log").stdout_bytes
    for secret in (session, *drawn.values()):
        assert secret.encode() not in kept and secret.replace("-", "").encode() not in kept


def test_revoking_ends_the_sessions_of_those_named_only(audit, visit, drawn):
    first, second, birch = visit("Alder 1"), visit("Alder 2"), visit("Birch 1")
    revoked = audit.json("codes", "--revoke", "--jurisdiction", "alder", "--board", 1)["revoked"]
    assert revoked == [{"role": "board", "jurisdiction": "Alder", "board": 1}]
    assert [board.get("/board").status for board in (first, second, birch)] == [401, 200, 200]
    assert visit().post("/sign-in", code=drawn["Alder 1"]).status == 401
    assert len(audit.json("codes", "--list")["holders"]) == len(drawn) - 1
    visit("Alder").post("/jurisdiction/revoke", board="1")
    assert [board.get("/board").status for board in (second, birch)] == [200, 200]
    visit("Alder").post("/jurisdiction/revoke")
    assert [board.get("/board").status for board in (second, birch)] == [401, 200]


def test_new_codes_leave_old_ones_but_a_board_that_is_gone_loses_its_own(audit, app, visit):
    first, second = visit("Alder 1"), visit("Alder 2")
    again = codes(audit, "--jurisdiction", "Alder", "--boards", 1, "--output", "codes.html")
    assert set(again) == {"Alder", "Alder 1"}
    assert again["Alder 1"] in DB.with_name("codes.html").read_text()
    assert (first.get("/board").status, second.get("/board").status) == (200, 401)
    assert Visitor(app, again["Alder 1"]).get("/board").cards == first.get("/board").cards
    assert 'mean "Alder"' in audit.refused("codes", "--jurisdiction", "Aldr")
    assert "from 1 to 200" in audit.refused("codes", "--boards", 0)


def test_signing_out_ends_the_session_itself(visit):
    board = visit("Alder 1")
    cookie = board.client.get_cookie("audit-").value
    board.post("/sign-out")
    board.client.set_cookie("audit-", cookie)
    assert board.get("/board").status == 401


def test_users_text_stays_text(visit):
    board, text = visit("Alder 1"), '"></textarea><script>`{{7*7}}`</script>'
    board.post("/board/members", name=[text, "Bo"])
    card = board.get("/board").cards[0]
    pages = [board.review(card, found="other", c0="0.1", comment=text, **{"other-id": text})]
    board.submit(pages[0], do="save")
    pages += [board.get(card), board.get("/board"), visit("Alder").get("/jurisdiction")]
    board.read(card, text, found="other", c0="No vote")
    for page in [*pages, visit("coordinator").get("/coordinator")]:
        assert "<script>" not in page.html and "{{7*7}}" in page.html


def test_beyond_loopback_it_needs_a_certificate_or_a_flag(audit, drawn):
    from audit.web._server import Listening

    for host in ("0.0.0.0", "::", "192.0.2.7", "audit.example", ""):
        with pytest.raises(Exception, match="--trusted-network"):
            Listening(host).check()
        Listening(host, trusted_network=True).check()
    assert "--url" in audit.refused("serve", "--behind-tls-proxy")
    assert "no path" in audit.refused("serve", "--url", "https://audit.example/pages")
    assert "PEM" in audit.refused("serve", "--port", 0, "--certificate", DB)
    assert "no audit" in audit.refused("--db", "none.db", "serve")
