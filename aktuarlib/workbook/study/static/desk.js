// The window in study mode: the sidebar, the bar, and the notebook that is being read.
import { Chapter } from "./chapter.js";
import { button, element } from "./dom.js";
import { editorSwitch, START } from "./mode.js";
import * as server from "./server.js";
import { Sidebar } from "./sidebar.js";
import { Talk } from "./talk.js";

const KEPT = 2; // notebooks that stay live: this one and the one before. With the waiting kernel that makes three.
const STARTING = "Das Kapitel startet … Lesen können Sie schon.";
const ENDED = "Das Arbeitsheft ist beendet. Sie können dieses Fenster schließen.";

export class Desk {
  #open = new Map(); // by path, the current one last
  #current;
  #wish = 0;
  #talk;
  #sidebar = new Sidebar();
  #title = element("span", { class: "aktuarlib-title" });
  #status = element("span", { class: "aktuarlib-status", role: "status" });
  #bar = element(
    "header",
    { class: "aktuarlib-bar" },
    button("☰", () => this.node.classList.toggle("aktuarlib-flipped"), { "aria-label": "Kapitelliste ein/aus" }),
    this.#title,
    this.#status,
    button("Präsentieren", () => this.#present()),
    editorSwitch(() => this.leave().then(() => this.#current.path)),
    button("Beenden", () => this.#quit()),
  );
  #main = element("main", {}, this.#bar);
  node = element("div", { class: "aktuarlib-desk jp-ThemedContainer", lang: "de" }, this.#sidebar.node, this.#main);

  constructor(rendermime) {
    this.rendermime = rendermime;
  }

  async open(path, fragment = "") {
    const wish = (this.#wish += 1);
    if (this.#open.get(path)?.problem) this.#close(path);
    const known = this.#open.get(path);
    const [groups, description] = await Promise.all([
      server.contents().catch(() => null),
      known || server.chapter(path).catch(error => ({ problem: error.message, shipped: false, cells: [] })),
    ]);
    if (wish !== this.#wish) return this.#current;
    const chapter = known ?? new Chapter(path, description, this);
    const returns = known && known !== this.#current;
    this.#bringForward(chapter);
    if (returns) chapter.runner.renew();
    await (known ? chapter.rendered : chapter.load());
    if (chapter !== this.#current) return chapter;
    const reloaded = wish === 1 && performance.getEntriesByType("navigation")[0]?.type === "reload";
    const atTop = !reloaded && (known ? path === START : description.opensAtTop);
    chapter.show(fragment || (atTop ? "top" : ""));
    if (groups) this.#sidebar.fill(groups);
    this.#sidebar.mark(chapter);
    if (this.#sidebar.chapters?.has(path)) server.remember({ last: path });
    this.#title.textContent = document.title = chapter.title;
    this.changed(chapter);
    return chapter;
  }

  #bringForward(chapter) {
    this.#talk?.end();
    if (this.#current !== chapter) this.#current?.hide();
    this.#current = chapter;
    this.#open.delete(chapter.path);
    this.#open.set(chapter.path, chapter);
    for (const path of [...this.#open.keys()].slice(0, -KEPT)) this.#close(path);
    if (!chapter.node.isConnected) this.#main.append(chapter.node);
    chapter.node.hidden = false;
  }

  #close(path) {
    this.#open.get(path)?.close();
    this.#open.delete(path);
  }

  reopen(path) {
    this.#close(path);
    return this.open(path);
  }

  changed(chapter) {
    if (chapter !== this.#current) return;
    this.#status.textContent = chapter.state === "starting" ? STARTING : "";
    Object.assign(document.body.dataset, { aktuarlib: chapter.state, notebook: chapter.path });
  }

  moved(chapter) {
    if (chapter === this.#current) this.#sidebar.follow(chapter);
  }

  #present() {
    const chapter = this.#current;
    if (chapter?.formulas && chapter.cells.some(cell => cell.slide !== "skip")) this.#talk = new Talk(chapter);
  }

  leave() {
    return Promise.all([...this.#open.values()].map(chapter => chapter.leave()));
  }

  #quit() {
    const { notices } = this.#current;
    const end = async () => {
      await this.leave();
      await server.shutDown();
      this.node.replaceChildren(element("p", { class: "aktuarlib-ended" }, ENDED));
    };
    const actions = { "Ja, beenden": end, Weiterlernen: () => notices.clear("quit") };
    notices.show("quit", "Möchten Sie das Arbeitsheft beenden?", actions);
  }
}
