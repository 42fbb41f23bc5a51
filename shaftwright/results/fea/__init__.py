"""What finite elements give, and how it stands beside the hand values."""
