"""The one gate that cuts and armed holds must pass, and the evidence that it weighs."""
