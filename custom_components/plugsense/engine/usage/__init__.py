"""The probability of use."""
