"""The tuned bets that decide audits: `_kelly`, then `_rounds`. `_stakes` has what they share.

`rounds` plans each round in `_aims`, with the lead from `_outlook` and the length from `_spans`.
docs/bets.md specifies both bets. Their numbers were tuned by simulation, and affect power only.
`_yardsticks` has other tools' bets, which the library offers and no audit can freeze.
"""
