// A notebook's cells as a page to read: prose and outputs, with solutions and arithmetic folded.
import { element } from "./dom.js";
import { jupyter } from "./jupyter.js";
import * as server from "./server.js";

const { OutputArea, OutputAreaModel } = jupyter.outputarea;
const { Widget } = jupyter.lumino;

// What comes from a file is never trusted, so JupyterLab's sanitiser sees it.
async function markdown(rendermime, source) {
  const renderer = rendermime.createRenderer("text/markdown");
  await renderer.renderModel(rendermime.createModel({ data: { "text/markdown": source }, trusted: false }));
  for (const anchor of renderer.node.querySelectorAll(".jp-InternalAnchorLink")) anchor.remove();
  return renderer.node;
}

function arithmetic(rendermime, source) {
  const fold = element("details", { class: "aktuarlib-code" }, element("summary", {}, "Rechnung in Python"));
  const fence = "~".repeat(40);
  const fill = async () => fold.append(await markdown(rendermime, `${fence}python\n${source}\n${fence}`));
  fold.addEventListener("toggle", fill, { once: true });
  return fold;
}

export class Cell {
  #area;

  // `plan` is one of the cells that chapter.py describes.
  constructor(plan) {
    Object.assign(this, plan);
    this.node = element(this.fold === "opens" ? "summary" : "div", { class: "aktuarlib-cell", "data-id": this.id });
    this.node.classList.toggle("aktuarlib-task", this.tags.includes("task"));
  }

  async render(rendermime, path) {
    if (this.type === "markdown") {
      this.node.append(await markdown(rendermime, this.source));
      for (const image of this.node.querySelectorAll("img[src]")) {
        image.src = new URL(image.getAttribute("src"), server.address("files", path));
      }
    } else if (this.type === "raw") {
      this.node.append(element("pre", {}, this.source));
    } else if (this.arithmetic) {
      this.node.append(arithmetic(rendermime, this.source));
    }
  }

  showStored(rendermime) {
    if (this.type !== "code") return;
    this.#show(new OutputArea({ rendermime, model: new OutputAreaModel({ values: this.outputs, trusted: false }) }));
  }

  // What is on the page stays until the new output is complete, and also if the cell fails.
  async run(kernel, rendered) {
    const area = new OutputArea({ rendermime: kernel.rendermime, model: new OutputAreaModel({ trusted: true }) });
    const [error] = await Promise.all([kernel.run(this.source, area), rendered]);
    if (error || !this.node.isConnected) area.dispose();
    else this.#show(area);
    return error;
  }

  #show(area) {
    this.#area?.dispose();
    this.#area = area;
    Widget.attach(area, this.node, this.node.firstChild);
  }

  dispose() {
    this.#area?.dispose();
  }
}

// The cells' nodes, with each solution inside a closed fold.
export function arrange(cells) {
  const nodes = [];
  for (const { fold, node } of cells) {
    if (fold === "opens") nodes.push(element("details", { class: "aktuarlib-solution" }, node));
    else if (fold === "inside") nodes.at(-1).append(node);
    else nodes.push(node);
  }
  return nodes;
}
