"""Estimates an appliance from the house meter, after learning it while a plug was lent to it."""
