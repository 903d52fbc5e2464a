"""Other people's files into election objects, and back. Private."""
