"""The public record: one zip of CSV and JSON, as docs/record.md defines it. Private.

Start at `_writing`. Records of every released version must stay readable, so a change to any of
their files needs a new `VERSION` in `_tables`, and a reader for the old one.
"""
