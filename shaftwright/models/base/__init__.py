"""What every subject needs: errors, units, samples, the types of keys, and positions on a shaft."""
