"""Study mode's kernels: one waits with its imports done, and none outlives the page that took it."""

import asyncio
from typing import Any

from jupyter_server.services.kernels.connection.channels import ZMQChannelsWebsocketConnection

# Without the working folder on the path, no file that lies beside a chapter can stand in for one of its imports.
_PLAIN = ["--HistoryManager.enabled=False", "--IPKernelApp.ignore_cwd=True"]
_WARM = [*_PLAIN, "--ext=aktuarlib.workbook.study.warm"]


class PromptConnection(ZMQChannelsWebsocketConnection):
    """Sends each of a kernel's messages at once.

    By default TCP holds one back until the last is acknowledged, which costs up to 40 ms during a drag.
    """

    def connect(self) -> Any:
        self.websocket_handler.set_nodelay(True)
        return super().connect()


class Kernels:
    """Hands out kernels of the server's kernel ``manager``. A kernel serves one opening of one notebook."""

    def __init__(self, manager: Any) -> None:
        self._manager = manager
        self._waiting: asyncio.Future[str] | None = None
        self._taken: set[str] = set()
        self._deserted: set[str] = set()

    async def _start(self, folder: str, arguments: list[str]) -> str:
        return str(await self._manager.start_kernel(path=folder, kernel_name="python3", extra_arguments=arguments))

    def prepare(self) -> None:
        """Have a kernel waiting. A page asks for this once it is live, so that the two do not share the processor."""
        if self._waiting is None:
            self._waiting = asyncio.ensure_future(self._start("", _WARM))

    async def take(self, folder: str, shipped: bool) -> str:
        """The id of a kernel that has run nothing yet, for a notebook in ``folder`` of the working copy."""
        kernel = None
        if shipped and not folder and self._waiting:
            waiting, self._waiting = self._waiting, None
            kernel = await waiting
        if kernel is None or kernel not in self._manager:
            kernel = await self._start(folder, _PLAIN if shipped else [])
        self._taken.add(kernel)
        return kernel

    async def sweep(self) -> None:
        """End the kernels to which no page was connected at this call and the last: their browser has gone."""
        self._taken = {kernel for kernel in self._taken if kernel in self._manager}
        deserted = {kernel for kernel in self._taken if not self._manager.kernel_model(kernel)["connections"]}
        gone, self._deserted = deserted & self._deserted, deserted
        for kernel in gone:
            await self._manager.shutdown_kernel(kernel, now=True)
