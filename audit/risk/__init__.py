"""All that turns frozen inputs and readings into a risk and a state. Private; no I/O.

Read it in this order:

1. The population: `_links`, `_ledger`, `_pools`.
2. What a draw is worth: `_frames`, which fill the urns of `_urns`.
3. The unbroken sample: `_order`, `_settled`, `_miscounts`, `_measuring`.
4. The evidence: `_evidence`.
5. The verdict: `_verdicts`, `_full_counts`, `_first_edition`.

docs/risk.md specifies all of it.
"""
