"""When two spellings are one name."""

import difflib
import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress

from audit._errors import suggestion
from audit._grouping import group_by
from audit._words import quoted

# What a word processor's autocorrection makes of the keyboard's marks.
_TYPED = str.maketrans("‘’ʼ´`“”„‐‑‒–—−", "'''''\"\"\"------")
_YES = {"yes", "y", "true", "1", "x", "✓", "✔"}
_NO = {"no", "n", "false", "0"}
_SLIP_LIKENESS = 0.8  # one wrong letter in five
_MOST_HINTS = 100  # each search takes milliseconds


def ungarbled(text: str) -> str:
    """A spreadsheet that takes UTF-8 for its own code page writes "JOSÉ" as "JOSÃ‰"."""
    if "Ã" in text:
        with suppress(UnicodeError):
            return text.encode("cp1252").decode("utf-8")
    return text


def fold(text: str) -> str:
    """A name without its letter case, extra spaces and typographic marks."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", ungarbled(text).translate(_TYPED))
    return " ".join(text.casefold().split())


def squash(text: str) -> str:
    """Only the letters and digits of a name, in lower case and without accents."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text.casefold())))


def yes_or_no(text: str) -> bool | None:
    return True if fold(text) in _YES else False if fold(text) in _NO else None


def words(text: str) -> list[str]:
    """The squashed words of a file's name, where "ElPaso2" is three."""
    apart = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", " ", text)
    return list(map(squash, re.findall(r"\d+|[^\W\d_]+", unicodedata.normalize("NFC", apart))))


def is_slip(text: str, meant: str) -> bool:
    """Whether a name is another with one long word mistyped. "Ward 2" is no slip for "Ward 1"."""
    if squash(text) == squash(meant):
        return True
    ours, theirs = words(text), words(meant)
    differing = [pair for pair in zip(ours, theirs, strict=False) if pair[0] != pair[1]]
    if len(ours) != len(theirs) or len(differing) != 1:
        return False
    a, b = differing[0]
    is_long_word = max(len(a), len(b)) > 4 and a.isalpha()
    return is_long_word and difflib.SequenceMatcher(None, a, b).ratio() >= _SLIP_LIKENESS


class Names:
    """Known names, found by any spelling that can mean only one of them."""

    def __init__(self, names: Iterable[str]) -> None:
        self.known = dict.fromkeys(names)
        self._folded = group_by(self.known, fold)
        self._hints: dict[str, str] = {}

    def get(self, text: str) -> str | None:
        if text in self.known:
            return text
        found = self._folded.get(fold(text), [])
        return found[0] if len(found) == 1 else None

    def hint(self, text: str) -> str:
        """A sentence to append: the nearest name, or else the names that there are."""
        listing = f" Write one of {quoted(self.known)}." if self.known else ""
        if text not in self._hints and len(self._hints) < _MOST_HINTS:
            part = set(words(text))
            holders = [name for name in self.known if part and part <= set(words(name))]
            whole = f' Did you mean "{holders[0]}"?' if len(holders) == 1 else ""
            self._hints[text] = whole or suggestion(text, self.known)
        return self._hints.get(text) or listing
