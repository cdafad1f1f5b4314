"""Methods that river lacks, written as river estimators. They know nothing of plugs."""
