// A message above the server's limit is dropped without a trace. So a file that is too large is replaced, before
// the upload button reads it, by an empty one whose type tells the form to say so.
((largest, type) => {
  if (window.aktuarlibSizeGuard) return;
  window.aktuarlibSizeGuard = true;

  const guard = ({ target: input }) => {
    const file = input.files[0];
    if (!file || file.size <= largest) return;
    const transfer = new DataTransfer();
    transfer.items.add(new File([], file.name, { type }));
    input.files = transfer.files;
  };

  // The button's file input is not part of the page. It can be reached only while the button clicks it.
  const inputs = HTMLInputElement.prototype;
  const intercept = ({ target }) => {
    if (!target.closest?.(".aktuarlib-upload")) return;
    inputs.click = function () {
      this.addEventListener("change", guard, true);
      HTMLElement.prototype.click.call(this);
    };
    setTimeout(() => delete inputs.click);
  };
  document.addEventListener("click", intercept, true);
})(20 * 2 ** 20, "application/x-too-large");
