"""Passwords and one-time tokens, of which only hashes are kept."""

import hashlib
import unicodedata
from functools import cache

from werkzeug.security import check_password_hash, generate_password_hash

from grader.errors import Refusal
from grader.links import new_token
from grader.store.columns import storable

METHOD = "scrypt"
SHORTEST = 10
LONGEST = 200
_FEWEST_DIFFERENT = 5
_FIRST_GUESSES = ("password", "kingpost", "qwertyuiop", "1234567890", "0123456789", "abcdefghij")


def hashed(password: str, email: str) -> str:
    """Refuses a password that would fall to the few guesses that throttling allows."""
    if not SHORTEST <= len(password) <= LONGEST:
        raise Refusal(f"A password has {SHORTEST} to {LONGEST} characters. A few words do well.")
    plain = password.casefold()
    obvious = {*_FIRST_GUESSES, email, email.partition("@")[0]}
    if {plain, plain.rstrip("0123456789!")} & obvious or len(set(plain)) < _FEWEST_DIFFERENT:
        raise Refusal("That password is too easy to guess. A few unrelated words do well.")
    return generate_password_hash(_as_typed_anywhere(password), METHOD)


def matches(stored: str | None, password: str) -> bool:
    """Takes as long without a hash as with one, so its time tells nobody which accounts exist."""
    same = check_password_hash(stored or _decoy(), _as_typed_anywhere(password[: LONGEST + 1]))
    return same and stored is not None


def digest(token: str) -> str:
    """A token is random and long, so a fast hash is enough."""
    return hashlib.sha256(storable(token).encode()).hexdigest()


def _as_typed_anywhere(password: str) -> str:
    """Keyboards differ in how they compose an accented letter."""
    return unicodedata.normalize("NFKC", storable(password))


@cache
def _decoy() -> str:
    return generate_password_hash(new_token(), METHOD)
