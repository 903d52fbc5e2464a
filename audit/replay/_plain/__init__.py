"""Any other audit, in the files that an audit of our own would have. Start in `_replay`."""
