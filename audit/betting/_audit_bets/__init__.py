"""The tuned bets that decide audits: `_kelly`, then `_rounds`. `_stakes` has what they share.

`_yardsticks` has other tools' bets, which the library offers and no audit can freeze.
"""
