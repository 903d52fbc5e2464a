"""One contest's records in each vendor's format, with flags set at random.

A record is (batch, number, names). The names are in order of rank where the contest is ranked, and
None if the record lacks the contest. Every writer returns the path to load.
"""

import json
from pathlib import Path
from xml.sax.saxutils import escape

from tests.workflow.elections import write


def _names(records):
    return sorted({name for _, _, names in records for name in names or ()} | {"Ana", "Bo", "Cy"})


def _cells(names, columns, ranked):
    if ranked:
        ranks = [(name, rank) for rank in range(3) for name in columns]
        return [int(names[rank : rank + 1] == [name]) for name, rank in ranks]
    return [int(name in names) for name in columns]


def dominion_csv(records, seats, ranked, rng):
    columns = _names(records)
    title, titles = f"Mayor (Vote For={seats})", columns
    if ranked:
        title = "Mayor (Number of positions=1, Number of ranks=3)"
        titles = [f"{name}({rank})" for rank in (1, 2, 3) for name in columns]
    ids = ["CvrNumber", "TabulatorNum", "BatchId", "RecordId", "ImprintedId"]
    rows = [
        ["Made-up election", "5.17", *[""] * (4 + len(titles))],
        [*[""] * 5, "Other (Vote For=1)", *[title] * len(titles)],
        [*[""] * 5, "Yes", *titles],
        [*ids, *[""] * (1 + len(titles))],
    ]
    for serial, (batch, number, names) in enumerate(records, 1):
        cells = [""] * len(titles) if names is None else _cells(names, columns, ranked)
        if rng.random() < 0.02:
            cells = [rng.choice(["X", "REDACTED", "Not found"])] * len(titles)
        rows.append([serial, 1, batch, number, f"1-{batch}-{number}", 1, *cells])
    return write("cvrs/export.csv", rows)


def clear_ballot(records, seats, ranked, rng):
    columns = _names(records)
    kinds = (
        [f"{rank}:Number of Winners 1" for rank in (1, 2, 3)] if ranked else [f"Vote For {seats}"]
    )
    titles = [
        f"Choice_{i}_1:Mayor:{kind}:{name}:" for kind in kinds for i, name in enumerate(columns, 1)
    ]
    header = ["RowNumber", "BoxID", "BoxPosition", "ScanComputerName"]
    rows = [[*header, "Choice_99_1:Other:Vote For 1:Yes:", *titles]]
    for serial, (batch, number, names) in enumerate(records, 1):
        cells = [""] * len(titles) if names is None else _cells(names, columns, ranked)
        rows.append([serial, batch, number, 1, 1, *cells])
    return write("cvrs/export.csv", rows)


def ess(records, seats, ranked, rng):
    titles = ["Mayor", *[""] * (seats - 1)]
    if ranked:
        titles = [f"Mayor {rank} Choice" for rank in ("1st", "2nd", "3rd")]
    rows = [["Cast Vote Record", "Batch", "Tabulator CVR", *titles, "Other"]]
    for serial, (batch, number, names) in enumerate(records, 1):
        cells = [*(names or ()), *["undervote"] * 3][: len(titles)]
        if names is None or len(names) > len(titles):
            cells = ["overvote" if names else ""] * len(titles)
        rows.append([serial, batch, f"0001{batch}{number:05}", *cells, "Yes"])
    return write("cvrs/export.csv", rows)


def dominion_json(records, seats, ranked, rng):
    columns = _names(records)
    contest = {"Id": 1, "Description": "Mayor", "VoteFor": seats, "NumOfRanks": 3 * ranked}
    people = [{"Id": i, "Description": n, "ContestId": 1} for i, n in enumerate(columns, 1)]
    sessions = []
    for batch, number, names in records:
        marks = [
            {
                "CandidateId": columns.index(name) + 1,
                "Rank": rank if ranked else 1,
                "IsVote": rng.random() < 0.97,
                "IsAmbiguous": rng.random() < 0.03,
            }
            for rank, name in enumerate(names or (), 1)
        ]
        voted = {"Id": 1, "Marks": marks, "OutstackConditionIds": [7] * (rng.random() < 0.03)}
        version = {"IsCurrent": True, "Cards": [{"Contests": [] if names is None else [voted]}]}
        sessions.append(
            {"TabulatorId": 1, "BatchId": batch, "RecordId": number, "Original": version}
        )
    _save("cvrs/ContestManifest.json", json.dumps({"Version": "5", "List": [contest]}))
    _save("cvrs/CandidateManifest.json", json.dumps({"Version": "5", "List": people}))
    return _save("cvrs/CvrExport.json", json.dumps({"Sessions": sessions})).parent


def hart(records, seats, ranked, rng):
    for serial, (batch, number, names) in enumerate(records):
        options = ""
        for rank, name in enumerate(names or ()):
            value = "".join("01"[i == rank] for i in range(3)) if ranked else 1
            status = rng.choices(["", "Resolved", "Unresolved", "Rejected"], [50, 1, 1, 1])[0]
            data = f"<WriteInData><WriteInDataStatus>{status}</WriteInDataStatus></WriteInData>"
            options += f"<Option><Name>{escape(name)}</Name><Value>{value}</Value>"
            options += f"{data if status else ''}</Option>"
        flag = "<Overvoted/>" if rng.random() < 0.03 else ""
        contest = f"<Contest><Name>Mayor</Name><Options>{options}</Options>{flag}</Contest>"
        _save(
            f"cvrs/{serial}.xml",
            '<?xml version="1.0"?><Cvr xmlns="http://tempuri.org/CVRDesign.xsd">'
            f"<Contests>{'' if names is None else contest}</Contests>"
            f"<BatchSequence>{number}</BatchSequence><SheetNumber>1</SheetNumber>"
            f"<BatchNumber>{batch}</BatchNumber><CvrGuid>G{serial}</CvrGuid></Cvr>",
        )
    return Path("cvrs")


def nist(records, seats, ranked, rng):
    columns = _names(records)
    contest = {
        "@id": "c",
        "Name": "Mayor",
        "ContestSelection": [{"@id": f"s{i}", "Selection": n} for i, n in enumerate(columns)],
        **({"VoteVariation": "rcv"} if ranked else {"VotesAllowed": seats}),
    }
    cvrs = []
    for batch, number, names in records:
        selections = []
        for rank, name in enumerate(names or (), 1):
            position = {
                "HasIndication": rng.choices(["yes", "no", "unknown"], [50, 1, 1])[0],
                "IsAllocable": rng.choices(["yes", "no", "unknown"], [50, 1, 1])[0],
                "NumberVotes": rng.choices([1, 0, 2], [200, 1, 1])[0],
                **({"Rank": rank} if ranked else {}),
            }
            key = f"s{columns.index(name)}"
            selections.append({"ContestSelectionId": key, "SelectionPosition": [position]})
        voted = [] if names is None else [{"ContestId": "c", "CVRContestSelection": selections}]
        place = {"CreatingDeviceId": "d", "BatchId": str(batch), "BatchSequenceId": number}
        snapshot = {"@id": "now", "CVRContest": voted}
        cvrs.append({**place, "CurrentSnapshotId": "now", "CVRSnapshot": [snapshot]})
    devices = [{"@id": "d", "SerialNumber": "1"}]
    report = {"CVR": cvrs, "Election": [{"Contest": [contest]}], "ReportingDevice": devices}
    return _save("cvrs/report.json", json.dumps(report))


def raire(records, seats, ranked, rng):
    columns = _names(records)
    rows = [[1], ["Contest", "Mayor", len(columns), *columns]]
    rows += [["Mayor", f"1_{b}_{n}", *names] for b, n, names in records if names is not None]
    return write("cvrs/mayor.raire", rows)


def rank_table(records, seats, ranked, rng):
    columns = _names(records)
    rows = [["CVR ID", "Tabulator", "Batch", *columns]]
    for serial, (batch, _, names) in enumerate(records, 1):
        ranks = {name: rank for rank, name in enumerate(names or (), 1)}
        rows.append([serial, 1, batch, *(ranks.get(name, "") for name in columns)])
    return write("cvrs/Mayor.csv", rows)


def _save(name, text):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text(text, encoding="utf-8")
    return Path(name)


ANY_RULE = (dominion_csv, clear_ballot, ess, dominion_json, hart, nist)
RANKED_ONLY = (raire, rank_table)
