"""The ordinates of an influence line, and the loads placed on it."""
