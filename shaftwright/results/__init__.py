"""What a run found, as records: ids, quantities, values, checks and the review. Nothing is decided here."""
