"""Audits run with VotingWorks' Arlo, from its audit report and input files."""
