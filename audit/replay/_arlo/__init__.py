"""Audits run with VotingWorks' Arlo, from its audit report and input files.

Start at `_replay`. `_report` parses the report. `_card_draws` and `_batches` redo the draw, each
kind of audit has a module for its risks, and `_measured` sets those beside the published ones.
"""
