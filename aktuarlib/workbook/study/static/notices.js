// The strip above a notebook: each notice is a sentence with the buttons that lead on.
import { button, element } from "./dom.js";
import * as server from "./server.js";

export class Notices {
  node = element("div", { class: "aktuarlib-notices" });
  #shown = new Map();

  // A notice replaces the one of its `kind`. `actions` maps each button's text to what it does.
  show(kind, sentence, actions = {}, detail = "") {
    this.clear(kind);
    const buttons = Object.entries(actions).map(([text, action]) => button(text, action));
    const more = detail && element("details", {}, element("summary", {}, "Einzelheiten"), element("pre", {}, detail));
    const role = kind === "failure" ? "alert" : "status";
    this.#shown.set(kind, element("div", { role }, element("span", {}, sentence), ...buttons, more));
    this.node.append(this.#shown.get(kind));
  }

  clear(kind) {
    this.#shown.get(kind)?.remove();
  }

  foreign(run) {
    const sentence =
      "Dieses Notebook läuft nicht von selbst, weil sein Code nicht unverändert aus dem Arbeitsheft stammt. " +
      "Starten Sie es nur, wenn Sie ihm vertrauen.";
    this.show("foreign", sentence, { "Trotzdem starten": run });
  }

  // Offer to reset a chapter that differs from ours. `reopen` shows the fresh one, and gives the notices above it.
  version(path, { changed, newer, problem }, reopen, save = () => {}) {
    this.clear("version");
    if (!changed && !newer) return;
    const reset = async () => {
      try {
        await save();
        const { backup } = await server.reset(path);
        const notices = await reopen();
        const sentence = `Das Kapitel ist zurückgesetzt.${backup && ` Ihre Fassung liegt in ${backup}.`}`;
        notices.show("version", sentence, { Schließen: () => notices.clear("version") });
      } catch (error) {
        this.show("failure", error.message, { Schließen: () => this.clear("failure") });
      }
    };
    const sentences = [
      problem && "Sie können das mitgelieferte Kapitel wiederherstellen.",
      !problem && changed && "Sie haben dieses Kapitel geändert.",
      newer && "Es gibt eine neuere Fassung.",
      !problem && changed && "Beim Zurücksetzen wird Ihre Fassung gesichert.",
    ];
    this.show("version", sentences.filter(Boolean).join(" "), { "Kapitel zurücksetzen": reset });
  }
}
