from concurrent.futures import ThreadPoolExecutor

from grader.people.secret_key import secret_key
from grader.store.database import open_database, sqlite_url


def test_servers_that_start_together_share_one_key_of_their_own(any_database, tmp_path):
    with ThreadPoolExecutor(6) as pool:
        (key,) = set(pool.map(secret_key, [any_database] * 6))
    assert len(key) == 64
    with open_database(sqlite_url(tmp_path / "other.db")) as other:
        assert secret_key(other) != key
