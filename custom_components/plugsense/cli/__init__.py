"""The `plugsense` command."""
