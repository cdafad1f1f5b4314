"""What the platforms show, as data, and how often they write."""
