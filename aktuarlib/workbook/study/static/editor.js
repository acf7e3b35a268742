// The full editor's plugin: the switch, the notices, and shipped chapters that run by themselves here too.
import { jupyter } from "./jupyter.js";
import { editorSwitch, START } from "./mode.js";
import { Notices } from "./notices.js";
import * as server from "./server.js";
import { assistWidgets } from "./widgets.js";

const { Widget } = jupyter.lumino;

const sources = cells => JSON.stringify(cells.map(cell => cell.model.sharedModel.getSource()));

class Companion {
  state = "starting";
  #panel;
  #changed;
  #opened; // the text as it was read from the file
  #notices = new Notices();

  constructor(panel, changed) {
    [this.#panel, this.#changed] = [panel, changed];
    const strip = new Widget();
    strip.node.append(this.#notices.node);
    panel.contentHeader.addWidget(strip);
    new ResizeObserver(() => {
      strip.node.style.minHeight = `${this.#notices.node.offsetHeight}px`;
      panel.contentHeader.fit();
    }).observe(this.#notices.node);
  }

  get #code() {
    return this.#panel.content.widgets.filter(cell => cell.model.type === "code");
  }

  #become(state) {
    this.state = state;
    this.#changed();
  }

  async begin() {
    const { context, sessionContext, content, revealed } = this.#panel;
    await Promise.all([context.ready, revealed]);
    this.#opened = sources(content.widgets);
    for (const cell of content.widgets) {
      cell.toggleClass("aktuarlib-handout", Boolean(cell.model.getMetadata("tags")?.includes("handout")));
    }
    context.saveState.connect((_, state) => state === "completed" && this.#describe());
    await sessionContext.ready;
    let restarted = false;
    sessionContext.statusChanged.connect((_, status) => {
      if (status === "restarting" || (status === "autorestarting" && this.state !== "starting")) {
        restarted = true;
        this.#become("starting");
      } else if (status === "idle" && restarted) {
        restarted = false;
        this.#start();
      }
    });
    await this.#open();
  }

  // Starting a kernel and running cells change the notebook too, but that is not worth a question on closing.
  async #open() {
    const { content, model } = this.#panel;
    await this.#start();
    if (!this.#panel.isDisposed && sources(content.widgets) === this.#opened) model.dirty = false;
  }

  async #describe() {
    const { context } = this.#panel;
    const description = await server.chapter(context.path).catch(() => ({}));
    const reopen = async () => {
      await context.revert();
      this.#opened = sources(this.#panel.content.widgets);
      await this.#open();
      return this.#notices;
    };
    this.#notices.version(context.path, description, reopen, () => context.model.dirty && context.save());
    return description;
  }

  // The server has judged the file. What runs is the text on screen, so the two must be the same.
  async #start() {
    const { shipped, code } = await this.#describe();
    await this.#panel.sessionContext.session?.kernel?.info;
    if (this.#panel.isDisposed) return;
    const blank = this.#code.every(cell => !cell.model.sharedModel.getSource().trim());
    if (blank || (shipped && sources(this.#code) === JSON.stringify(code))) return this.#run();
    this.#notices.foreign(() => this.#run());
    this.#panel.sessionContext.session?.kernel?.anyMessage.connect((_, { msg }) => {
      if (msg.header.msg_type === "execute_request") this.#notices.clear("foreign");
    });
    this.#become("waiting");
  }

  // Cell by cell, because "Run All" unfolds the solutions and jumps to the end.
  async #run() {
    const { sessionContext } = this.#panel;
    this.#notices.clear("foreign");
    this.#become("starting");
    await Promise.allSettled(this.#code.map(cell => jupyter.cells.CodeCell.execute(cell, sessionContext)));
    this.#become("live");
  }
}

async function leave(app, notebooks) {
  await app.commands.execute("docmanager:save-all");
  const unsaved = notebooks.find(panel => panel.model.dirty);
  if (unsaved) await unsaved.context.save().catch(() => {}); // if that fails, the browser asks before it leaves
  await Promise.allSettled(notebooks.filter(() => true).map(panel => panel.sessionContext.shutdown()));
  return notebooks.currentWidget?.context.path ?? START;
}

export const plugin = {
  id: "aktuarlib:editor",
  autoStart: true,
  requires: [jupyter.notebook.INotebookTracker],
  activate(app, notebooks) {
    const companions = new WeakMap();
    const changed = () => {
      const panel = notebooks.currentWidget;
      const state = companions.get(panel)?.state ?? "starting";
      Object.assign(document.body.dataset, { aktuarlib: state, notebook: panel?.context.path ?? "" });
    };
    const accompany = panel => {
      companions.set(panel, new Companion(panel, changed));
      companions.get(panel).begin();
    };
    notebooks.forEach(accompany);
    notebooks.widgetAdded.connect((_, panel) => accompany(panel));
    notebooks.currentChanged.connect(changed);
    const corner = new Widget();
    corner.id = "aktuarlib-corner";
    corner.node.append(editorSwitch(() => leave(app, notebooks)));
    app.shell.add(corner, "top", { rank: 1000 });
    assistWidgets();
  },
};
