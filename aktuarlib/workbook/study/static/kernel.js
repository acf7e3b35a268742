// One kernel for one opening of a notebook, with the renderers for its widgets.
import { jupyter } from "./jupyter.js";
import * as server from "./server.js";

const { KernelWidgetManager, WidgetRenderer } = jupyter.ipywidgets;
const WIDGET_VIEW = "application/vnd.jupyter.widget-view+json";
const ENDED = new Set(["dead", "restarting", "autorestarting"]);

class Manager extends KernelWidgetManager {
  // The kernel is new, so it has no widgets to ask for.
  async restoreWidgets() {}
}

function widgetManager(connection, rendermime) {
  const manager = new Manager(connection, rendermime);
  // All but the first of ipywidgets' plugins do nothing but name a module of widgets to a registry.
  const registry = { registerWidget: module => manager.register(module) };
  for (const plugin of jupyter.ipywidgets.default.filter(({ provides }) => !provides)) plugin.activate(null, registry);
  return manager;
}

export class Kernel {
  #connection;
  #drawing = [];
  #closed = false;

  // `listener` hears of `ended()`, of `dismissed()` when the server shuts the kernel down for good, of
  // `connected(yes)`, and of `raised(error)`, an exception behind a slider or button.
  constructor(model, rendermime, listener) {
    const options = { model, serverSettings: server.settings, commsOverSubshells: "disabled" };
    this.#connection = new jupyter.services.KernelConnection(options);
    this.rendermime = rendermime.clone();
    const manager = widgetManager(this.#connection, this.rendermime);
    const createRenderer = what => this.#watched(new WidgetRenderer(what, manager));
    this.rendermime.removeMimeType(WIDGET_VIEW);
    this.rendermime.addFactory({ safe: false, mimeTypes: [WIDGET_VIEW], createRenderer }, -10);
    this.#listen(listener);
  }

  #watched(renderer) {
    const render = renderer.renderModel.bind(renderer);
    renderer.renderModel = model => {
      this.#drawing.push(render(model));
      return this.#drawing.at(-1);
    };
    return renderer;
  }

  #listen(listener) {
    const on = (signal, react) => signal.connect((_, news) => this.#closed || react(news));
    on(this.#connection.statusChanged, status => ENDED.has(status) && listener.ended());
    on(this.#connection.connectionStatusChanged, status => listener.connected(status === "connected"));
    on(this.#connection.iopubMessage, ({ header, parent_header: parent, content }) => {
      if (header.msg_type === "shutdown_reply") listener[content.restart ? "ended" : "dismissed"]();
      if (header.msg_type === "error" && parent.msg_type === "comm_msg") listener.raised(content);
    });
  }

  // Run `code` into an output area, and wait until its widgets are built. Gives the error, if it raised one.
  async run(code, area) {
    const future = this.#connection.requestExecute({ code, allow_stdin: false, stop_on_error: false }, false);
    area.future = future;
    const { content } = await future.done;
    await Promise.all(this.#drawing);
    return content.status === "ok" ? null : content;
  }

  close() {
    this.#closed = true;
    this.#connection.dispose();
    return server.endKernel(this.#connection.id);
  }
}
