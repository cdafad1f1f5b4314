"""The dashboard cards: their bundle, its Lovelace resource, and the subscriptions that feed them."""
