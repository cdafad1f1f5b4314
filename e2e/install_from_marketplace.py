"""Runs in the demo's environment: has the Marketplace add and install a copy of the repository, and prints the result.

Usage: python -m e2e.install_from_marketplace FOLDER ARCHIVE
Only GitHub is replaced, by answers from the archive.
"""

import base64
import json
import sys
from pathlib import Path
from types import SimpleNamespace

from demo import host
from demo.folder import HouseholdSpec, configure
from demo.setup import async_prepare

NAME, TAG = "plugsense/plugsense", "v1.1.0"


def replace_github(marketplace, content):
    from aiogithubapi.models.release import GitHubReleaseModel
    from aiogithubapi.models.repository import GitHubRepositoryModel
    from homeassistant.components.marketplace.repositories.base import RepositoryArchive

    archive = RepositoryArchive(content)

    def answering(answer):
        async def call(*_, **asked):
            return SimpleNamespace(data=answer(asked), etag=None)

        return call

    async def download(remote_file, **_):
        return content if remote_file.path.endswith(".zip") else archive.read(remote_file.path.split(f"{TAG}/")[1])

    def file(asked):
        return SimpleNamespace(content=base64.b64encode(archive.read(asked["path"])).decode())

    repository = GitHubRepositoryModel({"id": 1, "full_name": NAME, "default_branch": "main"})
    repos = SimpleNamespace(
        get=answering(lambda _: repository),
        git=SimpleNamespace(get_tree=answering(lambda _: SimpleNamespace(tree=archive.tree))),
        releases=SimpleNamespace(list=answering(lambda _: [GitHubReleaseModel({"tag_name": TAG, "assets": []})])),
        contents=SimpleNamespace(get=answering(file)),
    )
    marketplace.githubapi, marketplace.async_download_file = SimpleNamespace(repos=repos), download


async def install(hass, content):
    from homeassistant.components.lovelace.const import LOVELACE_DATA
    from homeassistant.components.marketplace.base import MarketplaceManager
    from homeassistant.components.marketplace.enums import RepositoryCategory
    from homeassistant.components.marketplace.exceptions import MarketplaceError

    hass.data.setdefault(LOVELACE_DATA, SimpleNamespace(resource_mode="storage"))
    marketplace = MarketplaceManager(hass, SimpleNamespace(options={}, data={}))
    marketplace.enable_category(RepositoryCategory.INTEGRATION)
    replace_github(marketplace, content)
    try:
        if errors := await marketplace.async_register_repository(NAME, RepositoryCategory.INTEGRATION):
            raise errors[0]
        repository = marketplace.repositories.get_by_full_name(NAME)
        await repository.async_install_repository(ref=TAG)
    except MarketplaceError as error:
        return {"refused": error.translation_key}
    step = await hass.config_entries.flow.async_init("plugsense", context={"source": "user"})
    return {"name": repository.display_name, "restart": repository.pending_restart, "step": step["step_id"]}


async def report(hass, content):
    try:
        await async_prepare(hass)
        print(json.dumps(await install(hass, content)), flush=True)
    finally:
        hass.loop.call_soon(hass.stop)


if __name__ == "__main__":
    folder, content = Path(sys.argv[1]), Path(sys.argv[2]).read_bytes()
    configure(folder, HouseholdSpec([], set_up=False), host.free_port(), frontend=False)
    (folder / "custom_components/plugsense").unlink()
    # The repository's own `custom_components` must not be found in place of what is installed.
    sys.path[:] = [str(folder), *(path for path in sys.path if Path(path) != Path(__file__).parents[1])]
    start = lambda hass: hass.async_create_background_task(report(hass, content), "install")  # noqa: E731
    sys.exit(host.run(folder, start, bare=True))
