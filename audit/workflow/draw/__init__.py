"""A round: `_planning` sizes it, `_drawing` draws it, and `_tasks` says what boards must read."""
