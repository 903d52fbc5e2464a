"""Thin click commands. Private: the interface is the command line."""
