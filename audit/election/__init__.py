"""Cards, contests, rules and assertions: turns a card into a number. Private; no I/O.

Start at `_marks` and `_contest`, then `_assertions` and `_rules`. `_inputs` is all that a freeze
locks, and `_audit` is an audit's whole state.
"""
