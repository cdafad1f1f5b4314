"""Errors for users, in their language."""

from homeassistant.exceptions import ServiceValidationError

from ..const import DOMAIN


def refusal(key: str, **placeholders: str) -> ServiceValidationError:
    """Return the error that the translations' `exceptions` section has under this key."""
    return ServiceValidationError(
        translation_domain=DOMAIN, translation_key=str(key), translation_placeholders=placeholders
    )
