// The one switch. Each side has its own set of JupyterLab's plugins, so the page loads anew.
import { button } from "./dom.js";
import * as server from "./server.js";

export const START = "00_start.ipynb";

// `leave` tidies up, and gives the notebook to show on the other side, or nothing to stay on this one.
export function editorSwitch(leave) {
  const on = server.remembered.editor;
  const title = on ? "Zurück zur Lernansicht" : "Code und Text bearbeiten, mit allen Werkzeugen von JupyterLab";
  const flip = async () => {
    const path = await leave();
    if (!path) return;
    await server.remember({ editor: !on });
    history.replaceState(null, "", server.address("lab/tree", path));
    location.reload();
  };
  return button("Editor", flip, { class: "aktuarlib-switch", role: "switch", "aria-checked": on, title });
}
