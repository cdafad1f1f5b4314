"""What each card is sent. `cards/src/payloads.ts` has the same shapes; times are seconds since the epoch."""
