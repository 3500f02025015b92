"""Use cases about staff and their courses: accounts, roles and signing in."""
