// "Predict first": the explorer's curves and the explanation wait for the reader's choice.
function startPrediction(root, following) {
  const replies = JSON.parse(root.dataset.replies);
  const buttons = [...root.querySelectorAll("button")]; // the last one skips
  const notice = following.find((element) => element.matches(".notice"));
  const explorer = following[0] === notice ? null : following[0];
  let revealed = false;

  function reveal() {
    revealed = true;
    if (root.dataset.at) showCase(root);
    explorer?.classList.remove("pl-veiled");
    notice.open = true;
  }

  function commit(choice) {
    buttons.forEach((button, i) => {
      button.setAttribute("aria-pressed", i === choice);
      button.setAttribute("aria-disabled", true); // unlike `disabled`, this keeps the focus
    });
    buttons.at(-1).hidden = true;
    root.querySelector("[role=status]").textContent = replies[choice];
    reveal();
  }

  explorer?.classList.add("pl-veiled");
  notice.addEventListener("toggle", () => notice.open && !revealed && reveal());
  buttons.forEach((button, i) => {
    button.disabled = false;
    button.addEventListener("click", () => {
      if (button.hasAttribute("aria-disabled")) return;
      if (i === replies.length) return reveal();
      commit(i);
      progress.set(root.dataset.task, button.textContent);
    });
  });
  const earlier = buttons.findIndex((button) => button.textContent === progress.get(root.dataset.task));
  if (earlier >= 0) commit(earlier);
}

document.addEventListener("DOMContentLoaded", () => {
  const parts = [...document.querySelectorAll(".pl-predict, .pl-explorer, details.notice")];
  parts.forEach((part, i) => part.matches(".pl-predict") && startPrediction(part, parts.slice(i + 1)));
});

// On paper there is nothing to press.
window.addEventListener("beforeprint", () => {
  for (const notice of document.querySelectorAll("details.notice:not([open])")) {
    const copy = notice.cloneNode(true);
    copy.open = true;
    copy.classList.add("pl-for-print");
    notice.after(copy);
  }
});
window.addEventListener("afterprint", () => {
  document.querySelectorAll(".pl-for-print").forEach((copy) => copy.remove());
});
