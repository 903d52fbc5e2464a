"""Sharing the drawn cards among audit boards."""

import random
from dataclasses import replace

from audit.election._contest import Contest
from audit.election._manifest import Batch
from audit.election._places import Place
from audit.workflow.draw._boards import assign
from audit.workflow.draw._tasks import Task

MAYOR = Contest("Mayor", {"Ana": 2, "Bo": 1})


def task(batch, position=1, round=1):
    return Task(Place(0, 0, round, batch, position), (MAYOR,), (MAYOR,))


def scattered(rounds=(1,)):
    rng = random.Random(1)
    batches = [Batch(j, "", str(i), 500, f"Box {i // 3}") for j in "AB" for i in range(90)]
    cards = rng.sample([(batch, p) for batch in batches for p in range(1, 501)], 400)
    return [task(batch, position, rng.choice(rounds)) for batch, position in cards]


def board_of(work):
    return {t.place: board for board, tasks in work.items() for t in tasks}


def test_every_card_and_every_container_goes_to_one_board():
    tasks = scattered(rounds=(1, 2))
    work = assign(tasks, 4)
    assert sum(map(len, work.values())) == len(board_of(work)) == len(tasks)
    opened = {(p.batch.jurisdiction, p.batch.container, b) for p, b in board_of(work).items()}
    assert len(opened) == len({(name, container) for name, container, _ in opened})
    assert all(name == board[0] for name, _, board in opened)


def test_boards_get_about_the_same_work():
    work = assign(scattered(), 4)
    for name in "AB":
        loads = [len(work[name, board]) for board in (1, 2, 3, 4)]
        assert max(loads) - min(loads) <= 3


def test_a_container_that_is_a_whole_voting_method_is_split_into_its_batches():
    methods = ["Election Day"] * 21 + ["Mail"] * 3
    tasks = [task(Batch("A", "", str(i), 100, box), None) for i, box in enumerate(methods)]
    work = assign(tasks, 4)
    assert [len(own) for own in work.values()] == [6, 6, 6, 6]
    assert sum(any(t.place.batch.container == "Mail" for t in own) for own in work.values()) == 1


def test_a_later_round_is_balanced_by_itself():
    done = [replace(t, unread=()) for t in scattered()]
    again = [task(Batch("A", "", str(i), 500, f"Box {i // 3}"), round=2) for i in range(0, 24, 3)]
    assert [len(tasks) for tasks in assign(done + again, 4).values()] == [2, 2, 2, 2]


def test_no_card_changes_board_as_cards_and_whole_rounds_get_read():
    tasks = sorted(scattered(rounds=(1, 2)), key=lambda t: t.place.round)
    before = board_of(assign(tasks, 3))
    for read in range(0, len(tasks), 57):
        now = [replace(t, unread=()) for t in tasks[:read]] + tasks[read:]
        assert board_of(assign(now, 3)) == {t.place: before[t.place] for t in tasks[read:]}


def test_cards_come_in_storage_order():
    cards = [("Box 2", "2", 9), ("Box 2", "2", 10), ("Box 2", "10", 1), ("Box 10", "1", 1)]
    tasks = [task(Batch("A", "", name, 50, box), position) for box, name, position in cards]
    assert assign(tasks[::-1], 1) == {("A", 1): tasks}


def test_whole_batches_weigh_by_their_cards():
    tasks = [task(Batch("A", "", str(i), n), None) for i, n in enumerate([100, 100, 100, 300])]
    assert assign(tasks, 2) == {("A", 1): tasks[3:], ("A", 2): tasks[:3]}


def test_boards_without_work_are_left_out():
    assert list(assign([task(Batch("A", "", "1", 9))], 10**9)) == [("A", 1)]
