"""The Jupyter server extension behind study mode. Its routes lie under ``/aktuarlib/`` and need Jupyter's token."""

import json
import os
import posixpath
from collections.abc import Callable
from pathlib import Path
from typing import Any

from jupyter_server.base.handlers import APIHandler, FileFindHandler
from jupyter_server.utils import url_path_join
from tornado import ioloop, web

from aktuarlib.workbook import copy
from aktuarlib.workbook.study import chapter, course, plugins
from aktuarlib.workbook.study.kernels import Kernels
from aktuarlib.workbook.study.state import State

STATIC = Path(__file__).parent / "static"
_SWEEP_MS = 30_000


class _Static(FileFindHandler):
    def get_content_type(self) -> str:
        """Windows' registry may call a script plain text, which a browser then refuses to run."""
        return f"text/{'css' if self.path.endswith('.css') else 'javascript'}; charset=utf-8"


class _Handler(APIHandler):
    def initialize(self, folder: Path, state: State, kernels: Kernels) -> None:
        self.folder, self.state, self.kernels = folder, state, kernels

    def answer(self, work: Callable[[], Any]) -> None:
        """Send the result of ``work``, or the sentence that says why there is none."""
        try:
            result = work()
        except (ValueError, OSError) as error:
            denied = isinstance(error, OSError) and f"Kein Zugriff auf {error.filename} ({error.strerror})."
            self.set_status(400)
            result = {"sentence": denied or str(error)}
        self.finish(json.dumps(result))


class _Contents(_Handler):
    @web.authenticated
    def get(self) -> None:
        self.answer(lambda: course.contents(self.folder))


class _Chapter(_Handler):
    @web.authenticated
    def get(self, path: str) -> None:
        self.answer(lambda: chapter.describe(self.folder, path))


class _Reset(_Handler):
    @web.authenticated
    def post(self, path: str) -> None:
        self.answer(lambda: {"backup": str(copy.reset(self.folder, path) or "")})


class _State(_Handler):
    @web.authenticated
    def post(self) -> None:
        self.answer(lambda: self.state.change(self.get_json_body()))


class _Kernel(_Handler):
    @web.authenticated
    async def post(self, path: str) -> None:
        kernel = await self.kernels.take(posixpath.dirname(path), bool((self.get_json_body() or {}).get("shipped")))
        self.answer(lambda: {"id": kernel, "name": "python3"})


class _Prepare(_Handler):
    @web.authenticated
    def post(self) -> None:
        self.answer(self.kernels.prepare)


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: Any) -> None:
    state, kernels = State(Path(os.environ["AKTUARLIB_STUDY"])), Kernels(server.kernel_manager)
    shared = {"folder": Path(server.root_dir), "state": state, "kernels": kernels}
    routes = {
        "contents": _Contents,
        "chapter/(.+)": _Chapter,
        "reset/(.+)": _Reset,
        "state": _State,
        "kernel/(.+)": _Kernel,
        "prepare": _Prepare,
    }
    base = url_path_join(server.base_url, "aktuarlib")
    handlers: list[Any] = [(f"{base}/{route}", handler, shared) for route, handler in routes.items()]
    handlers.append((f"{base}/static/(.+)", _Static, {"path": str(STATIC), "no_cache_paths": ["/"]}))
    server.web_app.add_handlers(".*$", handlers)
    server.web_app.settings["page_config_hook"] = lambda _, config: plugins.page_config(config, state.values)

    def begin() -> None:
        ioloop.PeriodicCallback(kernels.sweep, _SWEEP_MS).start()
        if not state.values["editor"]:
            kernels.prepare()

    ioloop.IOLoop.current().add_callback(begin)
