"""The dialogue of `audit enter` and `audit correct`.

Start at `_session`, which goes through the cards, with a `_form` for each.
"""
