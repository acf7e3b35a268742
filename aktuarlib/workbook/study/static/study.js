// Study mode's plugin: the desk takes the place of JupyterLab's shell, and links and the address bar steer it.
import { Desk } from "./desk.js";
import { element } from "./dom.js";
import { jupyter } from "./jupyter.js";
import { START } from "./mode.js";
import * as server from "./server.js";
import { assistWidgets } from "./widgets.js";

const TREE = `${server.address("lab", "tree")}/`;

function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

// The path in the working copy that a link or the address bar names, if it names one.
function pathOf({ origin, pathname }) {
  const url = origin + pathname;
  return url.startsWith(TREE) ? decoded(url.slice(TREE.length)) : "";
}

function steer(desk) {
  const visit = (path, hash, record) => {
    // The address keeps no fragment, so that a reload comes back to the reading position.
    history[record](null, "", server.address("lab/tree", path));
    desk.open(path, decoded(hash.slice(1)));
  };
  document.addEventListener("click", event => {
    const link = event.target.closest("a[href]");
    const path = link && pathOf(link);
    if (!path || event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    if (path.endsWith(".ipynb")) visit(path, link.hash, path === pathOf(location) ? "replaceState" : "pushState");
    else window.open(server.address("files", path), "_blank", "noopener");
  });
  window.addEventListener("popstate", () => visit(pathOf(location) || START, location.hash, "replaceState"));
  const first = jupyter.coreutils.PageConfig.getOption("treePath");
  visit(first.endsWith(".ipynb") ? first : START, location.hash, "replaceState");
}

// A file dropped beside a form would take the place of the workbook in the browser.
function refuseDrops() {
  const refuse = event => event.target.matches?.("input, textarea") || event.preventDefault();
  for (const type of ["dragover", "drop"]) document.addEventListener(type, refuse);
}

async function addStyles() {
  const link = element("link", { rel: "stylesheet", href: new URL("study.css", import.meta.url) });
  document.head.append(link);
  await new Promise(resolve => link.addEventListener("load", resolve));
}

export const plugin = {
  id: "aktuarlib:study",
  autoStart: true,
  requires: [jupyter.rendermime.IRenderMimeRegistry],
  async activate(_, rendermime) {
    await addStyles();
    const desk = new Desk(rendermime);
    desk.node.dataset.jpSuppressContextMenu = "";
    document.body.append(desk.node);
    window.addEventListener("pagehide", () => desk.leave());
    window.addEventListener("pageshow", event => event.persisted && location.reload());
    assistWidgets();
    refuseDrops();
    steer(desk);
  },
};
