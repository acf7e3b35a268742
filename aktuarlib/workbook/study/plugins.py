"""Which of JupyterLab's plugins a page loads. Study mode loads none that can edit, so nothing has to be blocked."""

import json
from pathlib import Path
from typing import Any

_KEPT = {"application", "apputils", "codemirror", "markedparser", "mathjax", "rendermime", "services", "translation"}
_DROPPED_PARTS = {
    "application": "commands context-menu dirty faviconbusy layout logo main mimedocument move-widget notfound "
    "property-inspector router top-bar tree-resolver",
    "apputils": "announcements kernel-status kernels-settings licenses-plugin move-sections notification palette "
    "palette-restorer print resolver running-sessions-status sessionDialogs splash state subshell-settings "
    "themes-palette-menu toggle-header utilityCommands workspaces",
    "codemirror": "commands line-col-status",
    "translation": "plugin",
}
_WIDGETS = "@jupyter-widgets/jupyterlab-manager"
# JupyterLab puts its own folder for extensions before ``load``, and has browsers keep that folder for a year.
_OURS = {"name": "aktuarlib", "load": "../../../aktuarlib/static/entry.js", "extension": "./extension"}


def _unwanted(static: Path) -> list[str]:
    built_in = json.loads((static / "package.json").read_text(encoding="utf-8"))["jupyterlab"]["extensions"]
    short = {name: name.removeprefix("@jupyterlab/").removesuffix("-extension") for name in built_in}
    whole = [name for name, word in short.items() if word not in _KEPT and not word.startswith("theme-")]
    parts = [f"@jupyterlab/{word}-extension:{part}" for word, text in _DROPPED_PARTS.items() for part in text.split()]
    return whole + parts


def page_config(config: dict[str, Any], state: dict[str, Any]) -> dict[str, Any]:
    """JupyterLab's ``config`` for one page, with our extension, and in study mode with little else."""
    added, disabled = config["federated_extensions"], config.get("disabledExtensions", [])
    if not state["editor"]:
        added = [extension for extension in added if extension["name"] == _WIDGETS]
        disabled = [*disabled, *_unwanted(Path(config["staticDir"]))]
    return config | {"federated_extensions": [*added, _OURS], "disabledExtensions": disabled, "aktuarlib": state}
