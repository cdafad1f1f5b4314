"""What is on a plug, and what follows from that."""
