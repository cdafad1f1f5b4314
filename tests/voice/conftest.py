import pytest
from homeassistant.components import conversation
from homeassistant.core import Context
from homeassistant.helpers import llm
from homeassistant.setup import async_setup_component


class Assist:
    """Home Assistant's built-in agent, and the API that it gives to language models."""

    def __init__(self, hass):
        self.hass = hass

    async def say(self, text, user_id=None, language="en"):
        result = await conversation.async_converse(self.hass, text, None, Context(user_id=user_id), language)
        return result.response.speech["plain"]["speech"]

    async def api(self, user_id=None, language="en"):
        context = llm.LLMContext("test", Context(user_id=user_id), language, "conversation", None)
        return await llm.async_get_api(self.hass, "assist", context)

    async def use(self, tool, user_id=None, language="en", **arguments):
        api = await self.api(user_id, language)
        (name,) = (each.name for each in api.tools if each.name.endswith(tool))
        return (await api.async_call_tool(llm.ToolInput(name, arguments))).data


@pytest.fixture
async def assist(rig, hass):
    for domain in ("homeassistant", "conversation"):
        assert await async_setup_component(hass, domain, {})
    return Assist(hass)
