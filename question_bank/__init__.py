"""Question and exam files, and the variants and keys that come from them."""
