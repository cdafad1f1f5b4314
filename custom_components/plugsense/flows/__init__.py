"""The forms for a plug and for the home."""
