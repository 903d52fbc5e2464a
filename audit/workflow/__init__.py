"""The steps of an audit. Private."""
