"""What the displacement methods share: joint movements, and the end moments that they cause."""
