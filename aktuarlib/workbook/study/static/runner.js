// Bringing a notebook to life, and again when its kernel ends. The state is waiting, starting, live or failed.
import { Kernel } from "./kernel.js";
import * as server from "./server.js";

const RAISED = "Hier ließ sich etwas nicht berechnen.";
const ENDED = "Die Rechnung zu diesem Kapitel wurde unerwartet beendet.";

export class Runner {
  state = "starting";
  #chapter;
  #cells;
  #kernel;
  #attempt = 0;

  constructor(chapter) {
    this.#chapter = chapter;
    this.#cells = chapter.cells.filter(cell => cell.type === "code" && cell.turn !== null);
    this.#cells.sort((a, b) => a.turn - b.turn);
  }

  #become(state) {
    this.state = state;
    this.#chapter.changed();
  }

  #fail(sentence, error) {
    const detail = error ? `${error.ename}: ${error.evalue}` : "";
    this.#chapter.notices.show("failure", sentence, { "Kapitel neu starten": () => this.start() }, detail);
  }

  // Only code that we ship starts unasked.
  begin() {
    if (!this.#cells.length) return this.#become("live");
    if (this.#chapter.shipped) return this.start();
    this.stop();
    this.#chapter.notices.foreign(() => this.start());
    return this.#become("waiting");
  }

  async start() {
    const { notices, path, rendermime, shipped, rendered } = this.#chapter;
    const stopped = this.stop();
    const attempt = this.#attempt;
    const outdated = () => attempt !== this.#attempt;
    for (const kind of ["failure", "foreign"]) notices.clear(kind);
    this.#become("starting");
    let failed = false;
    try {
      const [model] = await Promise.all([server.takeKernel(path, shipped), stopped]);
      if (outdated()) return void server.endKernel(model.id);
      this.#kernel = new Kernel(model, rendermime, this.#listener());
      const queue = [...this.#cells];
      const work = async () => {
        while (queue.length && !outdated()) {
          const error = await queue.shift().run(this.#kernel, rendered);
          if (error && !failed && !outdated()) this.#fail(RAISED, error);
          failed ||= Boolean(error);
        }
      };
      // Two at a time: the kernel computes one while the browser shows the other, and a slider waits for no more.
      await Promise.all([work(), work()]);
      if (outdated()) return;
    } catch (error) {
      if (outdated()) return;
      this.#fail(this.#kernel ? ENDED : error.message);
      failed = true;
    }
    this.#become(failed ? "failed" : "live");
    server.prepareKernel();
  }

  #listener() {
    let lost = false;
    return {
      raised: error => this.#fail(RAISED, error),
      connected: yes => {
        if (!yes) this.#fail(server.OFFLINE);
        else if (lost) this.#chapter.notices.clear("failure");
        lost = !yes;
      },
      dismissed: () => this.#giveUp(server.OFFLINE),
      // A kernel that ends while it starts could end the same way for ever.
      ended: () => (this.state === "starting" ? this.#giveUp(ENDED) : this.begin()),
    };
  }

  #giveUp(sentence) {
    this.stop();
    this.#fail(sentence);
    this.#become("failed");
  }

  // Cells tagged "renew" show what may have changed on another page.
  renew() {
    if (this.state !== "live") return;
    for (const cell of this.#cells) if (cell.tags.includes("renew")) cell.run(this.#kernel).catch(() => {});
  }

  stop() {
    const kernel = this.#kernel;
    this.#kernel = undefined;
    this.#attempt += 1;
    return kernel?.close();
  }
}
