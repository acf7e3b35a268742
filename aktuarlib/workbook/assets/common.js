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

document.addEventListener("input", ({ target }) => {
  const explorer = target.closest(".explorer");
  if (!explorer) return;
  explorer.querySelectorAll(".frame").forEach((frame, k) => {
    frame.hidden = k !== Number(target.value);
    if (!frame.hidden) explorer.querySelector("output").textContent = frame.dataset.text;
  });
});
