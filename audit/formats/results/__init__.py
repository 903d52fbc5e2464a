"""Results as offices publish them, into the rows of a contests file.

`_recast` recognizes a file. `_clarity`, `_dominion`, `_nist` and `_wide` each read one format into
`_lines`. Rows of any format are then sorted: `_headings` says what the other columns are, `_parts`
makes sure that no vote is added twice, `_races` that one name is one contest, and `_seats` that
the votes fit the seats. `inputs._contests` calls them in that order.
"""
