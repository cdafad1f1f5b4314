"""When to run an appliance: its learned programme, priced at the times that suit the household."""
