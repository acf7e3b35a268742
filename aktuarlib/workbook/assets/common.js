// Typesetting and the explorers' sliders. Each edition defines window.afterTypesetting, and may define window.typesetPage.
window.MathJax = {
  tex: { inlineMath: [["$", "$"], ["\\(", "\\)"]], processEscapes: true, packages: { "[-]": ["noundefined", "autoload", "require"] } },
  svg: { mtextInheritFont: true, fontCache: "local" },
  options: { enableMenu: false, ignoreHtmlClass: "mathjax_ignore|later|on-paper" },
  startup: {
    pageReady: () => (window.typesetPage?.() ?? MathJax.startup.defaultPageReady().then(() => window.holdPunctuation(document)))
      .then(() => window.afterTypesetting())
      .then(() => { document.body.dataset.ready = "yes"; }),
  },
};

// A browser would break the line between a formula and the full stop behind it.
window.holdPunctuation = (root) => {
  for (const formula of root.querySelectorAll("mjx-container:not([display])")) {
    const next = formula.nextSibling;
    if (formula.parentElement.style.whiteSpace || next?.nodeType !== Node.TEXT_NODE || !/^[.,;:?)-]/.test(next.data)) continue;
    next.splitText(1);
    const pair = document.createElement("span");
    pair.style.whiteSpace = "nowrap";
    formula.replaceWith(pair);
    pair.append(formula, next);
  }
};

// An explorer's slider moves the control that is chosen beside it; the others stay at their start.
function showFrame(explorer, atStart) {
  const [list, slider, value] = ["select", "input", "output"].map((tag) => explorer.querySelector(tag));
  const chosen = list.selectedOptions[0];
  const steps = JSON.parse(chosen.dataset.steps);
  if (atStart) Object.assign(slider, { max: steps.length - 1, value: chosen.dataset.start, ariaLabel: chosen.text });
  const [shown, text] = steps[slider.value];
  value.textContent = slider.ariaValueText = text;
  const picture = () => explorer.querySelector(".frame:not([hidden]) .picture");
  const scrolled = picture()?.scrollLeft;
  explorer.querySelectorAll(".frame").forEach((frame, k) => { frame.hidden = k !== shown; });
  picture()?.scrollTo(scrolled ?? 0, 0);
  explorer.querySelectorAll("figcaption span").forEach((start, k) => { start.hidden = k === list.selectedIndex; });
}

document.addEventListener("input", ({ target }) => {
  if (target.matches(".lever > *")) showFrame(target.closest(".explorer"), target.matches("select"));
});
document.addEventListener("click", ({ target }) => {
  if (target.matches(".lever > button")) showFrame(target.closest(".explorer"), true);
});
