"""Long work: its record in the database, its files, and the processes that do it."""
