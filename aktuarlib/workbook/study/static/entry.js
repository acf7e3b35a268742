// What JupyterLab loads. It expects a bundler's container here; this one hands over plain modules instead.
(() => {
  const PACKAGES = {
    apputils: "@jupyterlab/apputils",
    cells: "@jupyterlab/cells",
    coreutils: "@jupyterlab/coreutils",
    ipywidgets: "@jupyter-widgets/jupyterlab-manager",
    lumino: "@lumino/widgets",
    notebook: "@jupyterlab/notebook",
    outputarea: "@jupyterlab/outputarea",
    rendermime: "@jupyterlab/rendermime",
    services: "@jupyterlab/services",
  };
  const here = document.currentScript.src;
  const module = name => import(new URL(name, here).href);
  let shared;

  window._JUPYTERLAB ??= {};
  window._JUPYTERLAB.aktuarlib = {
    init(scope) {
      shared = scope;
    },
    async get() {
      const { jupyter } = await module("jupyter.js");
      const load = async ([short, name]) => {
        jupyter[short] = (await Object.values(shared[name])[0].get())();
      };
      await Promise.all(Object.entries(PACKAGES).map(load));
      const { remembered } = await module("server.js");
      const { plugin } = await module(remembered.editor ? "editor.js" : "study.js");
      return () => ({ __esModule: true, default: plugin });
    },
  };
})();
