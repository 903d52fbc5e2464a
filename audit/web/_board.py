"""A board's routes: its list, one card from marking to saving, its members and its sign-off."""

from collections.abc import Callable
from typing import Any

from flask import Blueprint, abort, g, jsonify, redirect, request
from werkzeug import Response

from audit._errors import AuditError
from audit.election._audit import seen_text
from audit.web._marks import Answers, Fields, Form, asked_for
from audit.web._site import page, site
from audit.workflow.online._board import Board
from audit.workflow.read._desk import changed
from audit.workflow.read._notes import OTHER_ID

routes = Blueprint("board", __name__, url_prefix="/board")

_NOT_CARRIED = ("token", "do", "reason")
_OWN_CLASH = (
    "Your board saved a different reading of this in another window. That one counts for now, and "
    "this one is kept in the journal. Look at the paper again. To make this one count, give a "
    "reason and save."
)
_OTHERS_CLASH = (
    "Someone else read this meanwhile, so yours was not saved as its reading. It is kept in the "
    "journal. Tell your election office, and go on with your list."
)


def is_from_script() -> bool:
    """The page's script saves without leaving the page, so that a failure loses no marks."""
    return request.headers.get("Accept") == "application/json"


def _board() -> Board:
    return Board(site().room, g.holder)


def _kept(template: str, status: int, **context: Any) -> Response:
    """The back button may show this page again, marks and all, even with the server down."""
    response = page(template, status, **context)
    response.headers["Cache-Control"] = "private, no-cache"
    return response


def _just_saved(board: Board) -> object:
    """The address only says which card to ask the file about."""
    item = request.args.get("saved", type=int)
    own = (task.place for task in board.tasks if task.place.item == item)
    return next((place for place in own if board.states[place.item] == "saved"), None)


@routes.get("")
def home() -> Response:
    board = _board()
    if not board.members:
        return page("members", board=board, names=[])
    return page("board", board=board, saved=_just_saved(board))


@routes.route("/members", methods=["GET", "POST"])
def members() -> Response:
    board = _board()
    return _names("members", board, board.members, board.give_members)


@routes.route("/sign-off", methods=["GET", "POST"])
def sign_off() -> Response:
    board = _board()
    return _names("sign_off", board, [], board.sign_off) if board.members else home()


def _names(form: str, board: Board, shown: list[str], use: Callable[[list[str]], None]) -> Response:
    if request.method != "POST":
        return page(form, board=board, names=shown)
    try:
        use(names := request.form.getlist("name"))
    except AuditError as error:
        return page(form, 400, board=board, names=names, error=error)
    return redirect("/board", 303)


@routes.route("/cards/<int:item>", methods=["GET", "POST"])
def card(item: int) -> Response:
    board = _board()
    # What others have read since the page was made must clash, and not drop out unseen.
    inputs = board.audit.inputs
    sheet = board.sheet(item, asked_for(request.form, inputs.contests))
    if sheet is None:
        abort(403, "That is not on your board's list, or no longer. Ask your election office.")
    if not board.members:
        return redirect("/board", 303)
    form = Form(sheet, inputs.contest_numbers)
    if request.method != "POST":
        fields = form.saved_fields()
        fields.update(board.notes(sheet))
        if fields.get(OTHER_ID) and fields.get("found") == "yes":
            fields["found"] = "other"
        return _marking(board, form, fields, Answers())
    fields = Fields(request.form)
    if fields.get("do") == "change":
        return _marking(board, form, fields, Answers())
    answers = form.answers(fields)
    if answers.errors or not form.questions:
        return _marking(board, form, fields, answers)
    return (_save if fields.get("do") == "save" else _review)(board, form, fields, answers)


def _marking(board: Board, form: Form, fields: Fields, answers: Answers) -> Response:
    paper = site().paper
    return _kept(
        "card",
        400 if answers.errors else 200,
        board=board,
        form=form,
        fields=fields,
        errors=answers.errors,
        blank=request.method != "POST" and not form.sheet.held,
        saved=_just_saved(board),
        paper=paper and paper(form.place),
    )


def _review(
    board: Board, form: Form, fields: Fields, answers: Answers, error: AuditError | None = None
) -> Response:
    before = form.sheet.saved(fields.get("seen", 0, int))
    changes = [contest for contest, _ in changed(answers.readings, before) if contest in before]
    return _kept(
        "review",
        409 if error else 200,
        board=board,
        form=form,
        answers=answers,
        was={contest: seen_text(before[contest]) for contest in changes},
        carried=[(k, v) for k, v in fields.items(multi=True) if k not in _NOT_CARRIED],
        reason=fields.get("reason", ""),
        error=error,
    )


def _save(board: Board, form: Form, fields: Fields, answers: Answers) -> Response:
    item, seen, reason = form.place.item, fields.get("seen", 0, int), fields.get("reason", "")
    try:
        done = board.save(form.sheet, answers.readings, seen, reason, answers.notes)
    except AuditError as error:
        return _review(board, form, fields, answers, error)
    if not done:
        now = board.sheet(item) or form.sheet
        if not answers.readings.keys() <= now.saved().keys():
            return _review(board, form, fields, answers, AuditError(_OTHERS_CLASH))
        fields["seen"] = str(len(now.own))
        form = Form(now, board.audit.inputs.contest_numbers)
        return _review(board, form, fields, answers, AuditError(_OWN_CLASH))
    following = board.next_after(item)
    goal = f"/board{f'/cards/{following}' if following else ''}?saved={item}"
    return jsonify(go=goal) if is_from_script() else redirect(goal, 303)
