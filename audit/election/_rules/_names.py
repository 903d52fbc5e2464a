"""The ways in which people spell contest rules."""

import re
import unicodedata

from audit._errors import AuditError, suggestion

_SPELLINGS = {
    "plurality": (
        *("first past the post", "FPTP", "most votes", "relative majority", "vote for k"),
        *("vote for n", "vote for 1", "vote for one", "block", "plurality at large", "limited"),
        *("multi-winner plurality", "SNTV", "single non-transferable vote"),
    ),
    "supermajority": ("qualified majority",),
    "runoff": ("majority or runoff", "majority runoff", "majority with runoff", "two-round"),
    "approval": (),
    "dhondt": ("D'Hondt", "Hondt", "Jefferson"),
    "sainte-lague": ("Sainte-Laguë", "Saint-Laguë", "Sainte-Laguë/Schepers", "Webster"),
    "irv": (
        *("ranked choice", "RCV", "ranked", "instant runoff", "alternative vote"),
        "preferential",
    ),
}
_REFUSED = {
    "The single transferable vote (STV)": (
        *("STV", "single transferable vote", "PR-STV", "multi-seat STV", "Hare-Clark"),
        *("proportional ranked choice", "PRCV", "proportional RCV"),
    ),
    "Ranked choice for several seats": (
        *("multi-seat IRV", "multi-winner IRV", "multi-seat RCV", "multi-winner RCV"),
        *("multi-seat ranked choice", "multi-winner ranked choice", "sequential RCV"),
    ),
    "The Borda count": ("Borda", "Borda count"),
    "A Condorcet method": ("Condorcet", "Schulze", "ranked pairs", "Copeland", "Kemeny", "minimax"),
    "Score voting": ("score", "range", "majority judgment"),
    "STAR voting": ("STAR",),
    "Cumulative voting": ("cumulative",),
    "Bucklin voting": ("Bucklin",),
    "Coombs' method": ("Coombs",),
    "The contingent or supplementary vote": ("contingent", "supplementary"),
    "Allocation by largest remainders": (
        *("largest remainder", "largest remainders", "Hare", "Hare-Niemeyer", "Hamilton"),
        "Droop",
    ),
    "Modified Sainte-Laguë": ("modified Sainte-Laguë",),
    "Mixed-member proportional representation": ("MMP", "mixed-member proportional"),
}
_UNCLEAR = {
    'Write "plurality" if the most votes win, "runoff" if the top two meet again when nobody has '
    'more than half, or "supermajority" with a threshold of 1/2 if nobody wins then.': (
        *("majority", "simple majority", "absolute majority", "top two"),
    ),
    'Write "dhondt" or "sainte-lague".': ("proportional", "highest averages", "party list", "PR"),
}
_FILLERS = {"voting", "vote", "method", "rule", "system", "the"}


def is_rule_name(text: str) -> bool:
    """Whether a text names a rule, be it one that is refused."""
    names = [*_SPELLINGS, *(n for ns in (_SPELLINGS | _REFUSED).values() for n in ns)]
    return _plain(text) in map(_plain, names)


def rule_named(text: str) -> str:
    """The key in `RULES` for a rule as a user spells it."""
    spelled = _plain(text)
    if number := re.fullmatch(r"for(?:upto)?([2-9]|[1-9][0-9]+)", spelled):
        # Taking it for plurality would audit one seat wherever Winners is left empty.
        raise AuditError(f'"{text}" is not a rule. Write "plurality", and {number[1]} in Winners.')
    for key, spellings in _SPELLINGS.items():
        if spelled in map(_plain, (key, *spellings)):
            return key
    rules = f"The rules that can be audited are {', '.join(_SPELLINGS)}."
    for name, spellings in _REFUSED.items():
        if spelled in map(_plain, spellings):
            raise AuditError(
                f'{name} cannot be audited by this program: take the contest with rule "{text}" '
                f"out of the audit and count it by hand. {rules}"
            )
    for advice, spellings in _UNCLEAR.items():
        if spelled in map(_plain, spellings):
            raise AuditError(f'"{text}" could mean several rules. {advice}')
    known = [name for key, spellings in _SPELLINGS.items() for name in (key, *spellings)]
    raise AuditError(f'"{text}" is not a known rule.{suggestion(text, known)} {rules}')


def _plain(text: str) -> str:
    """A name without case, accents, punctuation or words such as "voting"."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    bare = "".join(c for c in letters if not unicodedata.combining(c))
    return "".join(word for word in re.findall("[a-z0-9]+", bare) if word not in _FILLERS)
