"""An audit's SQLite file: tables, migrations and the journal. Private. Start at `_store`."""
