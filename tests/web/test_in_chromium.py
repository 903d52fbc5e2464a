"""Whole audits through a real browser and the real server."""

import re
from contextlib import closing
from pathlib import Path

import pytest

from tests.web.people import Person, listening
from tests.web.sites import DB, codes, entries
from tests.workflow.elections import (
    SEED,
    Card,
    Election,
    contests,
    load_rows,
    read,
    shuffled,
    write,
)


def made_up():
    """One card in ten that was tallied for Ana is blank on paper."""
    cards = [Card({"Mayor": name}, {"Mayor": name}) for name in ["Ana"] * 63 + ["Ben"] * 10]
    cards = shuffled(cards + [Card({"Mayor": "No vote"}, {"Mayor": "Ana"}) for _ in range(7)])
    return Election({"Alder": cards[:48], "Birch": cards[48:]}, batch_size=4)


def send_files(office, kind, county):
    files = {"manifest": "manifest.csv", "batch-totals": "totals.csv"}
    for what, whole in files.items():
        rows = [row for row in read(whole) if row["Jurisdiction"] == county]
        files[what] = write(f"{what}-own.csv", [list(rows[0]), *(row.values() for row in rows)])
    files["cvrs"] = f"cvrs/{county}.csv"
    for what in ["manifest", *{"comparison": ["cvrs"], "batch": ["batch-totals"]}.get(kind, [])]:
        form = office.page.locator(f'form[action$="/{what}"]')
        form.locator("[type=file]").set_input_files(files[what])
        with office.page.expect_navigation():
            form.locator("button").click()
        assert office.has("Loaded")


@pytest.mark.parametrize("kind", ["polling", "comparison", "batch"])
def test_a_whole_audit_gives_the_risks_of_the_command_line(audit, serve, browser, kind):
    election = made_up()
    election.load(audit, kind, limit="25%")
    Path("twin").mkdir()
    twin = DB.rename("twin/audit.db")

    def terminal(*words, **options):
        return audit("--db", twin, *words, **options)

    audit("init", "--name", "Made up", "--risk-limit", "25%", "--kind", kind)
    audit("load", "jurisdictions", write("roster.csv", [["Jurisdiction"], ["Alder"], ["Birch"]]))
    terminal("load", "jurisdictions", "roster.csv")
    audit("load", "contests", "contests.csv")
    issued, thorough = codes(audit), kind == "comparison"
    # The polling audit goes without JavaScript.
    with listening(serve()) as url, closing(Person(browser, url, kind != "polling")) as person:
        if not thorough:
            person.checked |= {"members", "list", "sign-off", "files", "boards", "chief", "wall"}
        for county in election.counties:
            person.sign_in(issued[county])
            send_files(person, kind, county)
            person.check("files")
        assert audit.json("freeze")["fingerprint"] in terminal("freeze").stdout
        audit("seed", SEED)
        terminal("seed", SEED)
        while contests(audit)["Mayor"]["state"] == "continue":
            sheet = audit.json("draw", "--size", 4)["files"]["readings"]
            for county in election.counties:
                person.do_round(election, county, issued[f"{county} 1"])
            terminal("draw", "--size", 4, "--output", "twin")
            load_rows(terminal, election.filled_in(sheet))
            assert contests(audit) == contests(terminal)
        assert contests(audit)["Mayor"]["state"] == "confirmed"

        person.sign_in(issued["Alder"])
        person.check("boards")
        person.sign_in(issued["coordinator"])
        assert person.has(re.search(r"measured risk is (\S+%)", audit("status").stdout)[1])
        person.check("chief")
        with person.page.expect_download() as download:
            person.page.click("text=Public record")
        download.value.save_as("record.zip")
        person.press("Report")
        assert person.has("Ann Lee")
        person.page.goto("/coordinator/wall")
        person.check("wall")
        assert person.has("The audit is finished") and not person.complaints
    assert audit.json("verify", "record.zip")["verdict"] == "reproduced"


def test_a_ranking_a_fault_and_a_screen_that_refreshes(audit, serve, browser):
    rows = [["Mayor", ranking, n, "irv"] for ranking, n in (("Ana > Ben", 30), ("Ben > Cy", 10))]
    audit("init", "--name", "Made up", "--risk-limit", "5%")
    audit("load", "manifest", write("m.csv", [["Batch Name", "Number of Ballots"], ["A", 40]]))
    audit("load", "contests", write("c.csv", [["Contest", "Ranking", "Votes", "Rule"], *rows]))
    audit("freeze")
    audit("seed", SEED)
    audit("draw", "--size", 2)
    issued = codes(audit)
    with (
        listening(serve()) as url,
        closing(Person(browser, url)) as board,
        closing(Person(browser, url)) as chief,
    ):
        chief.page.clock.install()
        chief.page.goto("/")
        chief.check("sign-in")
        chief.page.fill("[name=code]", issued["coordinator"])
        chief.press("Sign in")
        assert chief.has("0 of 2")
        board.checked = {"members"}
        board.sign_in(issued["1"])
        board.press("Start reading")
        board.press("Check your answers")
        board.check("ranks and faults")
        board.tick("Yes")
        board.tick("No vote")
        for label in ("Cy, rank 1", "Ana, rank 3", "Ben, rank 3"):
            board.page.get_by_label(label).check()
        board.press("Check your answers")
        assert board.has("Rank 2: skipped") and board.has("rank 3 is an overvote")
        board.press("Save")
        board.page.goto("/coordinator")
        board.check("refusal")
        chief.page.clock.run_for(5000)
        chief.page.wait_for_selector("dd:has-text('1 of 2')")
    assert [entry.seen for entry in entries()] == [(("Cy",), (), ("Ana", "Ben"))]
