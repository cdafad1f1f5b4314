"""When the appliance is used. `account.Habits` counts it once, for forecast, chance of use, schedule and advice."""
