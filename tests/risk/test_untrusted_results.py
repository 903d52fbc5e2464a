"""Published results come from the system under audit, and may not say what is to be tested."""

import pytest

from tests.workflow.elections import Election, contests, honest, write

HEADER = ["Contest", "Candidate", "Votes"]


def results(name, votes, **columns):
    rows = [[name, *row, *columns.values()] for row in votes.items()]
    return "load", "contests", write("results.csv", [[*HEADER, *columns], *rows])


def ranked(audit, kind):
    """Ana leads on first choices, and Bo wins on Cy's transfers."""
    columns = [(name, rank) for rank in range(2) for name in ("Ana", "Bo", "Cy")]
    cards = [["Ana", ""]] * 19 + [["Bo", ""]] * 11 + [["Cy", "Bo"]] * 10
    ids = ["CvrNumber", "TabulatorNum", "BatchId", "RecordId", "ImprintedId"]
    rows = [
        ["Made-up election", "5.17", *[""] * 9],
        [""] * 5 + ["Mayor (Number of positions=1, Number of ranks=2)"] * 6,
        [""] * 5 + [f"{name}({rank + 1})" for name, rank in columns],
        ids + [""] * 6,
    ]
    for n, card in enumerate(cards, 1):
        rows.append([n, 1, 1, n, f"1-1-{n}", *(int(card[rank] == name) for name, rank in columns)])
    audit("init", "--name", "Made up", "--risk-limit", "5%", "--kind", kind)
    audit("load", "manifest", write("manifest.csv", [["Batch Name", "Number of Ballots"], [1, 40]]))
    return "load", "cvrs", write("cvrs.csv", rows)


@pytest.mark.parametrize("kind", ["polling", "comparison", "batch"])
def test_first_choices_are_not_audited_as_plurality_when_the_records_are_ranked(audit, kind):
    records = ranked(audit, kind)
    audit(*results("Mayor", {"Ana": 19, "Bo": 11, "Cy": 10}))
    if kind != "batch":
        audit(*records)
    assert 'the rule "irv"' in audit.refused(*(records if kind == "batch" else ["freeze"]))


def test_a_name_that_says_ranked_choice_gives_the_rule(audit):
    ranked(audit, "polling")
    three = {"Ana": 19, "Bo": 11, "Cy": 10}

    def rule(*args, **columns):
        return audit.json(*results(*args, **columns))["contests"][0]["rule"]

    assert rule("Mayor (RCV)", three) == rule("Mayor - Ranked-Choice", three) == "irv"
    assert rule("Mayor (RCV)", three, Rule="plurality") == "plurality"
    assert rule("Adopt Ranked Choice Voting", {"Yes": 21, "No": 19}) == "plurality"


def test_a_token_count_of_a_ranked_contest_with_no_reported_votes_is_doubted(audit):
    audit(*ranked(audit, "comparison"))
    audit(*results("Mayor", {"Ana": 0, "Bo": 0, "Cy": 0}, Rule="irv"))
    audit("freeze")
    count = write("count.csv", [HEADER, ["Mayor", "Ana > Bo", 5], ["Mayor", "Cy > Bo", 2]])
    assert "Is it all of them" in audit.refused("load", "hand-count", count)


@pytest.mark.parametrize(
    "lines",
    [
        ("Bo Li (Republican)", "Bo Li (Conservative)"),
        ("Bo Li - REP", "Bo Li - Common Sense"),
        ("Bo Li", "Bo Li, Working Families"),
    ],
)
def test_party_lines_are_never_taken_for_two_candidates(audit, lines):
    Election({"Alder": honest(Ana=19, Bo=21)}).load(audit)
    votes = {"Ana Ruiz": 19, lines[0]: 11, lines[1]: 10}
    assert "another party line" in audit.refused(*results("Mayor", votes))
    audit(*results("Mayor", {"Bo Li, Jr": 19, "Bo Li, Sr": 11, "Cy Fox (Green)": 10}))


@pytest.mark.parametrize("kind", ["polling", "batch"])
def test_records_stop_the_freeze_if_the_results_leave_out_their_county(audit, kind):
    Election({"Alder": honest(Ana=30, Bo=10), "Birch": honest(Bo=40)}).load(audit, kind)
    audit(*results("Mayor", {"Ana": 30, "Bo": 10}, County="Alder"))
    audit("load", "cvrs", "cvrs", *["--replace-all"] * (kind == "batch"))
    assert "not among its jurisdictions" in audit.refused("freeze")


def test_the_freeze_names_a_county_that_one_contest_lacks(audit):
    Election({"Alder": honest(Ana=30, Bo=10), "Birch": honest(Bo=40)}).load(audit)
    rows = [["Mayor", "Ana", 30, "Alder"], ["Mayor", "Bo", 10, "Alder"]]
    rows += [["Clerk", "Cy", 30, county] for county in ("Alder", "Birch")]
    audit("load", "contests", write("results.csv", [[*HEADER, "County"], *rows]))
    assert 'no card is drawn for "Mayor" in Birch' in " ".join(audit.json("reconcile")["notes"])
    places = [["Contest", "Jurisdictions"], ["Mayor", "Alder; Birch"]]
    audit("load", "contests", write("places.csv", places))
    assert "no card is drawn" not in audit("freeze").stderr
    assert contests(audit)["Mayor"]["population"] == 80
