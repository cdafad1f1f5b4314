"""What PlugSense says to users: figures, texts, errors and repair notices."""
