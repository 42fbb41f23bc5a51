"""What every subject needs: errors, units, samples, the types of keys, and the place of a part
on its shaft.
"""
