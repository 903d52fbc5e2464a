"""Going through the cards, and saving each as soon as it has been checked."""

from collections.abc import Collection, Mapping, Sequence

from audit._errors import AuditError
from audit._words import first_lines, plural
from audit.cli._entry._console import Back, Console, Leave, Quit, uninterrupted
from audit.cli._entry._form import Form, Sitting
from audit.cli._output import finish, warn
from audit.election._audit import is_lost, seen_text
from audit.workflow._steps import is_in_words
from audit.workflow.read._desk import Card, Desk, OnRecord, Readings, Receipt, changed
from audit.workflow.read._notes import board_text
from audit.workflow.read._typed import reading_doubts

_LISTED = 200


class Session:
    def __init__(self, desk: Desk, cards: Sequence[Card], as_json: bool, reason: str = "") -> None:
        self._desk, self._cards, self._as_json, self._reason = desk, cards, as_json, reason
        self._console, self._unit = Console(as_json), desk.audit.unit
        self._sitting = Sitting(self._console, desk.audit.inputs.contests, cards, self._list)
        self._correcting = False
        self._members: Sequence[str] = ()
        self._homes: set[str] = set()
        self._done: set[int] = set()
        self._receipts: list[tuple[int, Receipt]] = []

    def enter(self, members: Sequence[str] = (), signing: Collection[str] | None = None) -> None:
        """With `signing`, the members sign off there, and wherever they now read, once done."""
        self._members = members
        self._walk()
        if signing is not None:
            self._sign_off(sorted({*self._homes, *signing}))
        self._finish("Nothing is left for you to read.", "run the same command to go on.")

    def _sign_off(self, homes: Sequence[str]) -> None:
        if len(self._done) < len(self._cards):
            self._console.warn("the board is not signed off, as it has not finished its reading.")
        elif not homes:
            self._console.warn("there is no reading by this board to sign off. Check --board.")
        else:
            for home in homes:
                self._desk.sign_off(home, self._members)
            self._console.say("The board has signed off.", bold=True)

    def correct(self, given: Readings | None, notes: Mapping[str, str]) -> None:
        """With `given`, the new readings of the one card, and its `notes`, nothing is asked."""
        self._correcting = True
        if given is None:
            self._walk()
        else:
            card = self._cards[0]
            for contest in (c for c in card.contests if c.name in given):
                found = reading_doubts(given[contest.name], contest, card.place.cards)
                warn(f'in "{contest.name}", {text}' for text in found)
            self._console.live = False
            self._save(0, given, self._desk.look(card).held, notes)
        self._finish("The boards disagree on nothing.", "run `audit status`.")

    def _walk(self) -> None:
        if not self._cards:
            return
        self._desk.check_writable()
        self._console.say(
            f"{plural(len(self._cards), self._unit)} to {'check' if self._correcting else 'read'}. "
            "End each answer with Enter.\nb goes back, s skips, q stops, and ? lists all keys."
        )
        at, chosen = 0, False
        try:
            while at < len(self._cards):
                at, chosen = self._step(at, chosen)
        except (Quit, KeyboardInterrupt, EOFError):
            return
        except AuditError as error:
            saved = plural(len(self._saved()), self._unit)
            raise AuditError(
                f"{error.message} Before that: {saved} saved.", error.problems
            ) from error

    def _step(self, at: int, chosen: bool) -> tuple[int, bool]:
        """The card to go to after this one, and whether the person asked for that very card."""
        try:
            if chosen or at not in self._done:
                self._visit(at, chosen)
        except Back:
            return max(at - 1, 0), True
        except Leave as leave:
            if leave.to is not None:
                return leave.to, True
        return at + 1, False

    def _visit(self, at: int, chosen: bool) -> None:
        card = self._cards[at]
        record = self._desk.look(card)
        # A pipe's lines were written for the list as it stood, so nothing may drop out of it.
        current = self._correcting or self._console.live or at in self._done
        if current and not (self._correcting or chosen or record.wanted):
            self._console.say(f"\nSomeone else has read {card.place} meanwhile.")
            self._done.add(at)
            return
        shown = dict(record.held) if current else {}
        self._introduce(at, record, shown)
        form = Form(self._sitting, card, shown)
        if self._correcting:
            form.forget_lost()
        try:
            form.fill()
            while not self._try_saving(at, form, shown):
                form.fill()
        except (Back, Leave, Quit, KeyboardInterrupt, EOFError) as move:
            if changed(form.answers, shown) or form.notes:
                self._rescue(at, form, shown, move)
            raise

    def _introduce(self, at: int, record: OnRecord, shown: Readings) -> None:
        place, say = self._cards[at].place, self._console.say
        say(f"\n=== {at + 1} of {len(self._cards)}: {place} ===", bold=True)
        if place.batch.container and not place.members:
            say(f"In container {place.batch.container}.")
        if imprint := self._cards[at].imprint:
            say(f"Imprinted id: {imprint}", bold=True)
            say("If the card bears another, count again. If it still does, type id and that one.")
        if place.members:
            say("Count these as one: " + "; ".join(str(batch.key) for batch in place.members))
        if place.position is None:
            extra = " It is an extra batch, beyond the sample." if place.draw is None else ""
            say(f"The manifest has {plural(place.cards, 'card')}.{extra}")
        if self._correcting and any(map(is_lost, shown.values())):
            say("It is recorded as Not found. If it has turned up, read it now.")
        elif shown:
            say("It has a saved reading. A change to that is a correction, and needs a reason.")
        for contest, boards in record.disputes.items():
            say(f"The boards disagree on {contest}. Look at the {self._unit} again.")
            for board, seen in boards.items():
                say(f"  {seen_text(seen)}, by {board_text(board)}")

    def _rescue(self, at: int, form: Form, shown: Readings, move: BaseException) -> None:
        """Answers that were not checked are never saved unasked: they may be why one leaves."""
        place = self._cards[at].place
        self._console.say(f"\nTyped for {place}, and not saved:", bold=True)
        form.show()
        if not self._console.live and not isinstance(move, Back | Leave):
            raise AuditError(f"The input stopped before {place} was saved.")
        if self._console.live and not isinstance(move, EOFError):
            keys = {"y": True, "yes": True, "n": False, "no": False}
            while self._console.ask("Save these answers? y or n:", lambda s: keys.get(s.lower())):
                if self._try_saving(at, form, shown):
                    return

    def _try_saving(self, at: int, form: Form, shown: Readings) -> bool:
        """False means back to the review, with all answers kept."""
        try:
            return self._save(at, form.answers, shown, form.notes)
        except AuditError as error:
            if not self._console.live:
                raise
            self._console.say(
                f"NOT SAVED. {error}\nYour answers are kept, to try again.", bold=True
            )
            return False

    def _save(self, at: int, answers: Readings, shown: Readings, notes: Mapping[str, str]) -> bool:
        """Keeps `answers` and `shown` up to date with what is saved, by anyone."""
        card, reason = self._cards[at], self._reason
        changes = changed(answers, shown)
        for contest, seen in changes:
            if contest in shown:
                self._console.say(
                    f"  {contest}: was {seen_text(shown[contest])}, now {seen_text(seen)}"
                )
        if not reason and any(self._correcting or contest in shown for contest, _ in changes):
            reason = self._ask_reason("The reason for this correction, or Enter to go back:")
            if not reason:
                return False
        if self._members and card.place.batch.jurisdiction not in self._homes:
            self._desk.sign_in(card.place.batch.jurisdiction, self._members)
        self._homes.add(card.place.batch.jurisdiction)
        while True:
            with uninterrupted():
                receipt = self._desk.save(card, answers, shown, reason, notes)
                if not receipt.clashes:
                    shown |= answers
                    self._acknowledge(at, receipt)
                    return True
            reason = self._resolve(card, receipt, answers, shown) or reason

    def _ask_reason(self, prompt: str) -> str:
        def read(line: str) -> str:
            if line.lower() == "q":
                raise Quit
            # A key meant for the next question must not end up in the report as a reason.
            if (line or not self._console.live) and not is_in_words(line):
                raise AuditError("a correction needs a reason in words. The report prints it.")
            return line

        return self._console.ask(prompt, read)

    def _resolve(self, card: Card, receipt: Receipt, answers: Readings, shown: Readings) -> str:
        """The reason to replace what someone else saved; or none, and theirs stands."""
        lines = [
            f"{contest}: they have {seen_text(seen)}, and you have {seen_text(answers[contest])}."
            for contest, seen in receipt.clashes.items()
        ]
        message = f"Someone else has saved a different reading of {card.place} meanwhile."
        if not self._console.live:
            advice = "Yours is kept in the journal; to make it count, use `audit correct`."
            raise AuditError(f"{message} {advice}", lines)
        self._console.say("\n  ".join([f"\n{message}", *lines]), bold=True)
        self._console.say(f"Yours is kept in the journal. Look at the {self._unit} again.")
        mine = dict(changed(answers, shown))
        shown |= receipt.now.held
        answers |= receipt.now.held | mine
        if reason := self._ask_reason("Enter lets theirs stand; a reason replaces it with yours:"):
            return reason
        answers |= receipt.clashes
        if any(is_lost(seen) for seen in mine.values()):  # they had the card, so it is not lost
            for contest in mine.keys() - shown.keys():
                del answers[contest]
        return ""

    def _acknowledge(self, at: int, receipt: Receipt) -> None:
        self._receipts.append((at, receipt))
        if not receipt.now.wanted:
            self._done.add(at)
        saved = receipt.entries or receipt.notes
        self._console.say("Saved." if saved else "Nothing new to save.", bold=True)
        if receipt.now.disputed:
            self._console.warn(
                f"the boards disagree on this {self._unit}. Keep it at hand: it does not count "
                "until that is settled with `audit correct`."
            )
        if receipt.now.lost and not all(map(is_lost, receipt.now.held.values())):
            self._console.warn(
                f"this {self._unit} is Not found in one contest or more, and so counts as not "
                "found in all. If it is there, correct those with `audit correct`."
            )

    def _list(self) -> None:
        left = [
            f"{at + 1:>5}  {card.place}  {card.imprint}".rstrip()
            for at, card in enumerate(self._cards)
            if at not in self._done
        ]
        for line in first_lines(left, _LISTED):
            self._console.say(line)

    def _saved(self) -> set[int]:
        return {at for at, receipt in self._receipts if receipt.entries}

    def _finish(self, if_none: str, if_some_left: str) -> None:
        entries = [entry for _, receipt in self._receipts for entry in receipt.entries]
        figures = {
            "cards": len(self._saved()),
            "readings": len(entries),
            "corrections": sum(bool(entry.reason) for entry in entries),
            "notes": sum(len(receipt.notes) for _, receipt in self._receipts),
            "disputed": sum(receipt.now.disputed for receipt in dict(self._receipts).values()),
            "left": len(self._cards) - len(self._done),
        }
        summary = f"\nSaved {plural(figures['cards'], self._unit)}"
        if figures["corrections"]:
            summary += f", with {plural(figures['corrections'], 'correction')}"
        if figures["notes"]:
            summary += f", and {plural(figures['notes'], 'note')}"
        summary += f"; {figures['left']:,} left." if figures["left"] else "."
        step = if_some_left if figures["left"] else "run `audit status`."
        if figures["disputed"] and not figures["left"]:
            step = "settle what the boards disagree on with `audit correct`."
        finish(self._as_json, figures, step, summary if self._cards else if_none)
