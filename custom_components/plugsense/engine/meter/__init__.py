"""The plug's meter as a witness: how often it speaks, and the ways in which it can lie."""
