"""What a board's pages hold."""

import re
from dataclasses import replace

from audit.election._manifest import Batch
from audit.election._places import Place
from audit.reports._paperwork import Board, board_pages
from audit.workflow.draw._boards import assign
from audit.workflow.draw._tasks import Task
from tests.reports import made_up
from tests.reports.made_up import AWKWARD, BATCHES, COUNCIL, MAYOR, SHERIFF, words


def pages(tasks, kind="polling", **settings):
    audit = made_up.audit(drawn=[task.place for task in tasks], kind=kind, **settings)
    board = Board("Alder", 1, assign(tasks, 1)["Alder", 1])
    return {end: words(html) for end, html in board_pages(audit, board).items()}


def card(box, batch, position, unread=(MAYOR,)):
    place = Place(0, 1, 1, Batch("Alder", "", batch, 50, box), position)
    return Task(place, (MAYOR, COUNCIL), unread)


def test_every_page_follows_the_shelf():
    shelf = [("2", "2", "9"), ("2", "2", "10"), ("2", "10", "1"), ("10", "1", "1")]
    found = pages([card(box, batch, int(position)) for box, batch, position in shelf[::-1]])
    assert " ".join(f"{box} {batch} {position} 50" for box, batch, position in shelf) in found[""]
    assert len(found) == 3
    for text in found.values():
        assert re.findall(r"Container (\d+) Batch (\d+) Card (\d+)", text) == shelf


def test_what_has_been_read_is_left_out():
    tally = pages([card("A", "1", 1, ()), card("A", "1", 2, (COUNCIL,))])[""]
    assert re.findall(r"Card (\d+)", tally) == ["2"]
    assert "Council Up to 2 Di Ed Flo Gus Write-in No vote Overvote Not on card" in tally
    assert "Mayor" not in tally


def test_pages_depend_on_no_reported_vote_and_no_draw_number():
    tasks = made_up.tasks(9)
    level = (replace(MAYOR, votes=dict.fromkeys(MAYOR.votes, 1)),)
    others = [Task(replace(task.place, draw=task.place.draw + 70), level, level) for task in tasks]
    assert pages(tasks) == pages(others)


def test_a_ranked_contest_asks_for_ranks():
    tally = pages([card("A", "1", 1, (SHERIFF,))])[""]
    assert (
        "Sheriff Write each rank Hal Ida Jo Kit Write-in No vote Not on card No consensus" in tally
    )


def test_a_contest_that_lists_write_ins_gets_no_second_oval_for_them():
    listed = replace(MAYOR, votes={"Ana": 2, "WRITE-INS": 1})
    assert "Mayor Ana WRITE-INS No vote" in pages([card("A", "1", 1, (listed,))])[""]


def test_double_entry_gets_a_tally_sheet_for_each_reading():
    found = pages([card("A", "1", 7)], double_entry=True)
    assert found[""].count("Card 7") == 2
    assert found["-labels"].count("Card 7") == 1


def test_many_contests_get_one_form_to_copy():
    many = tuple(replace(MAYOR, name=f"Ward {i}") for i in range(40))
    found = pages([card("A", "1", position, many) for position in (1, 2, 3)])
    assert "Print 3 copies of board-1-tally-form.html" in found[""]
    assert AWKWARD not in found[""]
    assert re.findall(r"Ward \d+", found["-tally-form"]) == [contest.name for contest in many]


def test_combined_batches_are_fetched_apart_and_counted_as_one():
    group = Place(1, 1, 1, Batch("Alder", "", "Mail", 500), None, (BATCHES[0], BATCHES[8]))
    extra = Place(5, None, None, BATCHES[4], None)
    found = pages([Task(place, (MAYOR,), (MAYOR,)) for place in (group, extra)], "batch")
    assert (
        "Box 1 T1 B1 Count as part of Mail 250 Box 2 T1 B5 Extra batch 250 "
        "Box 3 T1 B9 Count as part of Mail 250"
    ) in found[""]
    assert re.findall(r"Cards in the manifest: (\d+)", found[""]) == ["500", "250"]
    assert re.findall(r"Batch ([A-Z]\w+)", found["-placeholders"]) == ["B1", "B5", "B9"]
