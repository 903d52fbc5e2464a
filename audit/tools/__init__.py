"""The work of commands that need no audit database: `bounds`, `assertions` and `demo`. Private."""
