"""What an audit gives: the verdict on each claim, the cures for each failure, and what a change moved."""
