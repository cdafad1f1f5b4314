"""Answers for Assist: the same few, to the built-in agent's sentences and to a language model's tools."""
