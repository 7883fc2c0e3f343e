"""The record that a check leaves behind. The book's ledger is made from these."""

from dataclasses import dataclass
from typing import Any

from .markup import Html, as_markup, framed

AS_PRINTED, AS_REPAIRED, CITED = "holds as printed", "holds as repaired", "cited, not computable"
NOT_REPRODUCED = "not reproduced"
SIGNS = {AS_PRINTED: "✓", AS_REPAIRED: "✎", CITED: "○", NOT_REPRODUCED: "≠"}


@dataclass(frozen=True, repr=False)
class Verdict(Html):
    record: dict[str, str]

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, str], dict[str, Any]]:
        return {"text/html": self.markup}, {"posetlab": self.record}

    def __repr__(self) -> str:
        return "{statement}: {outcome}".format_map(self.record)


def verdict(
    statement: str, checked: str, over: str, *, printed: Any, repaired: Any = False
) -> Html:
    """Report a check. `printed` and `repaired` are its computed results for the two versions.

    The outcome follows from them, and if neither holds the cell fails.

    >>> verdict("Lemma 0", "1 + 1 against 2", "one case", printed=1 + 1 == 2)
    Lemma 0: holds as printed
    """
    if not (printed or repaired):
        raise AssertionError(f"{statement} fails: {checked}, for {over}")
    return _report(statement, AS_PRINTED if printed else AS_REPAIRED, checked, over)


def comparison(statement: str, checked: str, over: str, *, agrees: Any) -> Html:
    """Report printed figures beside ours, where a difference has no known repair."""
    return _report(statement, AS_PRINTED if agrees else NOT_REPRODUCED, checked, over)


def cited(statement: str, checked: str, over: str) -> Html:
    """Report a statement that no computation can settle, with the part of it that was checked."""
    return _report(statement, CITED, checked, over)


def _report(statement: str, outcome: str, checked: str, over: str) -> Verdict:
    body = (
        f"<strong>{SIGNS[outcome]} {as_markup(statement)}: {outcome}.</strong> "
        f"{as_markup(checked)}. <em>Range:</em> {as_markup(over)}."
    )
    record = {"statement": statement, "outcome": outcome, "checked": checked, "over": over}
    return Verdict(framed(body, "verdict", f'data-outcome="{outcome.split()[-1]}"'), record)
