"""The protocol by which a relay is opened and closed, apart from its I/O."""
