"""Starting JupyterLab on a working copy, with study mode, and with settings that live in that copy."""

import json
import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import platformdirs

from aktuarlib import resources
from aktuarlib.files import digest, write_whole
from aktuarlib.workbook import cells
from aktuarlib.workbook.study.course import START

ASSETS = Path(__file__).parent / "assets"
# Defaults only: what a user sets in the editor is stored apart from them, and wins.
_DEFAULTS = {
    "@jupyterlab/translation-extension:plugin": {"locale": "de_DE"},
    "@jupyterlab/apputils-extension:notification": {"fetchNews": "false", "checkForUpdates": False},
    "@jupyterlab/apputils-extension:themes": {"overrides": {"content-font-size1": "15px"}},
    # Without windowing, links to headings and the browser's search reach every cell.
    "@jupyterlab/notebook-extension:tracker": {"windowingMode": "none", "scrollPastEnd": False, "kernelShutdown": True},
}
_LARGEST_MESSAGE = 256 * 2**20  # an upload is one message, and Tornado drops one over 10 MiB without a word


def before_save(model: dict[str, Any], **_: Any) -> None:
    """Jupyter's pre-save hook: a saved notebook keeps its pictures and no dead widgets."""
    if model.get("type") == "notebook" and model.get("content"):
        cells.drop_widgets(model["content"])


def _write_settings(home: Path, folder: Path) -> None:
    server = {
        "ServerApp": {
            "ip": "127.0.0.1",
            "root_dir": str(folder),
            "kernel_spec_manager_class": "aktuarlib.workbook.running.OwnKernel",
            "kernel_websocket_connection_class": "aktuarlib.workbook.study.kernels.PromptConnection",
            "jpserver_extensions": {"aktuarlib.workbook.study.server": True},
            "tornado_settings": {"websocket_max_message_size": _LARGEST_MESSAGE},
        },
        "FileContentsManager": {"pre_save_hook": "aktuarlib.workbook.lab.before_save"},
        "LabApp": {
            "default_url": f"/lab/tree/{START}",
            "custom_css": True,
            "news_url": None,
            "extension_manager": "readonly",
            "check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
        },
        "LanguageServerManager": {"autodetect": False},
    }
    write_whole(home / "jupyter_server_config.json", json.dumps(server, indent=2))
    write_whole(home / "labconfig" / "default_setting_overrides.json", json.dumps(_DEFAULTS, indent=2))
    write_whole(home / "custom" / "custom.css", (ASSETS / "lab.css").read_bytes())


def configure(folder: Path) -> dict[str, str]:
    """Write the working copy's Jupyter settings, and return the environment that points JupyterLab at them.

    The settings of a copy that cannot be written to go into the user's cache folder.
    """
    folder = folder.resolve()
    home = folder / resources.STATE_FOLDER / "jupyter"
    try:
        _write_settings(home, folder)
    except OSError:
        home = platformdirs.user_cache_path("aktuarlib", appauthor=False) / digest(os.fsencode(folder))[:16]
        _write_settings(home, folder)
    return {
        "AKTUARLIB_STUDY": str(home / "study.json"),
        "JUPYTER_CONFIG_DIR": str(home),
        "JUPYTER_DATA_DIR": str(home / "data"),
        "JUPYTERLAB_SETTINGS_DIR": str(home / "settings"),
        "JUPYTERLAB_WORKSPACES_DIR": str(home / "workspaces"),
        "IPYTHONDIR": str(home / "ipython"),
        "JUPYTER_PREFER_ENV_PATH": "1",
    }


def launch(folder: Path, flags: Sequence[str] = ()) -> None:
    """Run JupyterLab until it is stopped. It listens on loopback and keeps its token; ``flags`` go to it."""
    from jupyter_core.paths import jupyter_runtime_dir

    # Tokens stay in the user's private runtime folder: a working copy may be synced or passed on.
    os.environ["JUPYTER_RUNTIME_DIR"] = jupyter_runtime_dir()
    os.environ.update(configure(folder))
    os.chdir(folder)
    from jupyterlab.labapp import LabApp

    LabApp.launch_instance(argv=list(flags))
