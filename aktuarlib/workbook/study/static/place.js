// The reading position: a cell and how far it is scrolled out. It stays while pictures and formulas change height.
import * as server from "./server.js";

const DELAY = 800; // from the last scrolling until the position is stored, in ms

export class Place {
  #path;
  #scroller;
  #cells;
  #at;
  #expected = 0;
  #timer;
  #sizes;
  #unsaved = false;
  // While held, the position is restored after each change of height. Otherwise that is left to the browser.
  #held = false;

  constructor(path, scroller, cells, moved) {
    [this.#path, this.#scroller, this.#cells] = [path, scroller, cells];
    this.#sizes = new ResizeObserver(() => this.#held && this.#apply());
    this.#sizes.observe(scroller.firstChild);
    scroller.addEventListener("scroll", () => {
      if (!scroller.offsetHeight) return;
      if (Math.abs(scroller.scrollTop - this.#expected) > 1) this.#note();
      moved();
    });
  }

  // The first cell that reaches into the screen.
  get cell() {
    const top = this.#scroller.getBoundingClientRect().top;
    const shown = ({ node }) => !node.matches("details:not([open]) > div") && node.offsetHeight;
    return this.#cells.find(cell => shown(cell) && cell.node.getBoundingClientRect().bottom > top + 12);
  }

  #below(node) {
    return node.getBoundingClientRect().top - this.#scroller.getBoundingClientRect().top;
  }

  #note() {
    const { cell } = this;
    this.#expected = this.#scroller.scrollTop;
    if (cell) this.#set([cell.id, -Math.round(this.#below(cell.node))]);
  }

  #set(at) {
    this.#at = server.remembered.places[this.#path] = at;
    this.#unsaved = true;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.save(), DELAY);
  }

  #apply() {
    const node = this.#cells.find(cell => cell.id === this.#at?.[0])?.node;
    if (!node || !this.#scroller.offsetHeight) return;
    const folded = node.matches("details:not([open]) > div");
    const distance = folded ? this.#below(node.parentNode) - 60 : this.#below(node) + this.#at[1];
    if (Math.abs(distance) >= 1) this.#scroller.scrollTop += distance;
    this.#expected = this.#scroller.scrollTop;
  }

  hold(held = true) {
    this.#held = held;
    this.#scroller.style.overflowAnchor = held ? "none" : "";
    if (held) this.#apply();
  }

  restore() {
    this.#at = server.remembered.places[this.#path];
    this.hold();
  }

  // Put `node`, which is a cell or lies in one, at the top.
  goTo(node) {
    const cell = this.#cells.find(each => each.node.contains(node));
    if (cell.fold === "inside") cell.node.parentNode.open = true;
    this.#set([cell.id, Math.round(this.#below(node) - this.#below(cell.node)) - 10]);
    this.hold();
  }

  async save() {
    if (!this.#unsaved) return;
    this.#unsaved = false;
    await server.remember({ places: { [this.#path]: this.#at } });
  }

  dispose() {
    this.#sizes.disconnect();
    return this.save();
  }
}
