"""Electricity prices and solar forecasts, read from other integrations. `feed.PriceFeed` is the way in."""
