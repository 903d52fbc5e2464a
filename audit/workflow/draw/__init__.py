"""A round: `_planning` sizes it, `_drawing` draws it, and `_tasks` says what boards must read.

`_choosing` compares the kinds of audit and the samplers.
"""
