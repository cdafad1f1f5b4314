"""What goes out to a plug's switch."""
