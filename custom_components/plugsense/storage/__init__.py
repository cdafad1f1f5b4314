"""The files in which a plug's learning and its cuts are saved."""
