"""Typed text to value to verdict. Pure functions: nothing here reads or writes anything."""
