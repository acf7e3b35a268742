// One open notebook in study mode. Nothing here writes to its file.
import { arrange, Cell } from "./cells.js";
import { element } from "./dom.js";
import { Formulas } from "./formulas.js";
import { Notices } from "./notices.js";
import { Place } from "./place.js";
import { Runner } from "./runner.js";
import * as server from "./server.js";

function onward({ path, number, title }) {
  const name = element("b", {}, [number, title].filter(Boolean).join(" "));
  const link = element("a", { href: `${server.address("lab/tree", path)}#top` }, "Weiter mit ", name, " →");
  return element("p", { class: "aktuarlib-next" }, link);
}

export class Chapter {
  notices = new Notices();
  sheet = element("article", { class: "aktuarlib-sheet" });
  page = element("div", { class: "aktuarlib-page", tabindex: "-1" }, this.sheet);
  node = element("section", { class: "aktuarlib-chapter" }, this.notices.node, this.page);

  // `description` comes from chapter.py. `desk` hears of changes, and has JupyterLab's renderers.
  constructor(path, description, desk) {
    Object.assign(this, { path, desk, rendermime: desk.rendermime, shipped: description.shipped });
    this.cells = description.cells.map(plan => new Cell(plan));
    this.sheet.append(...arrange(this.cells), description.next ? onward(description.next) : "");
    this.sheet.classList.toggle("aktuarlib-shipped", this.shipped);
    this.place = new Place(path, this.page, this.cells, () => desk.moved(this));
    this.runner = new Runner(this);
    this.problem = description.problem;
    if (this.problem) this.notices.show("failure", this.problem, { "Noch einmal versuchen": () => desk.reopen(path) });
    this.notices.version(path, description, async () => (await desk.reopen(path)).notices);
    for (const type of ["pointerdown", "keydown"]) {
      this.page.addEventListener(type, () => this.state === "starting" || this.place.hold(false), true);
    }
  }

  get state() {
    return this.problem ? "failed" : this.runner.state;
  }

  get title() {
    return this.sheet.querySelector("h1")?.textContent ?? this.path;
  }

  // Call this once the node is in the document.
  load() {
    this.rendered = this.#render();
    this.runner.begin();
    return this.rendered;
  }

  async #render() {
    await Promise.all(this.cells.map(cell => cell.render(this.rendermime, this.path)));
    if (!this.node.isConnected) return;
    for (const cell of this.cells) cell.showStored(this.rendermime);
    this.formulas = new Formulas(this.rendermime.latexTypesetter, this.page, this.cells);
  }

  changed() {
    if (this.state === "starting") this.place.hold();
    else this.rendered.then(() => this.formulas?.finish());
    this.desk.changed(this);
  }

  // Show it at `fragment`, which names a cell or a heading, or else where it was left.
  show(fragment) {
    const name = CSS.escape(fragment.replace(/^cell-id=/, ""));
    const named = `[data-id="${name}"], [id="${name}"], [data-jupyter-id="${name}"]`;
    const target = fragment && this.sheet.querySelector(fragment === "top" ? ".aktuarlib-cell" : named);
    if (target) this.place.goTo(target);
    else this.place.restore();
    this.page.focus({ preventScroll: true });
  }

  hide() {
    this.place.save();
    this.node.hidden = true;
    for (const fold of this.sheet.querySelectorAll("details:not(.jp-OutputArea *)")) fold.open = false;
  }

  // What must reach the server, even if the page is about to go.
  leave() {
    return Promise.all([this.place.dispose(), this.runner.stop()]);
  }

  close() {
    this.formulas?.dispose();
    for (const cell of this.cells) cell.dispose();
    this.leave();
    this.node.remove();
  }
}
