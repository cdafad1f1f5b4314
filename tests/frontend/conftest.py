import asyncio

import pytest


class Card:
    """The browser's end of one subscription."""

    def __init__(self, rig, client):
        self.rig, self.client = rig, client
        self.id = None
        self.messages = []

    async def subscribe(self, view, **fields):
        await self.client.send_json_auto_id({"type": f"plugsense/subscribe_{view}", **fields})
        answer = await self.client.receive_json()
        assert answer["success"], answer
        self.id = answer["id"]
        self.messages.append((await self.client.receive_json())["event"])

    @property
    def data(self):
        return self.messages[-1]

    async def look(self, seconds=1):
        """Let the subscription rest, and return the newest view."""
        await self.rig.wait(seconds=seconds)
        for _ in range(10):
            await asyncio.sleep(0)
        await self.client.send_json_auto_id({"type": "ping"})
        while (message := await self.client.receive_json())["type"] != "pong":
            self.messages.append(message["event"])
        return self.data

    async def unsubscribe(self):
        await self.client.send_json_auto_id({"type": "unsubscribe_events", "subscription": self.id})
        assert (await self.client.receive_json())["success"]


@pytest.fixture
async def connect(rig, hass_ws_client, hass_admin_user):
    """Open a websocket with a token made now, since the tests move the clock."""

    async def connect(user=hass_admin_user):
        token = await rig.hass.auth.async_create_refresh_token(user, "https://example.com/app")
        return await hass_ws_client(rig.hass, rig.hass.auth.async_create_access_token(token))

    return connect


@pytest.fixture
async def show(rig, connect, hass_admin_user):
    async def show(view, plug=None, user=hass_admin_user, **fields):
        card = Card(rig, await connect(user))
        await card.subscribe(view, **({"device_id": plug.device_id} if plug else {}), **fields)
        return card

    return show
