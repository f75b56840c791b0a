// Keeps the stops of the Tab key few. A set of like controls is one stop, and the arrow keys move
// within it.
function oneStop(members, first = members[0]) {
  const enter = (chosen) => members.forEach((member) => (member.tabIndex = member === chosen ? 0 : -1));
  enter(first);
  for (const member of members) {
    member.addEventListener("keydown", (event) => {
      const step = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 }[event.key];
      if (!step || event.altKey) return;
      event.preventDefault();
      const shown = members.filter((other) => other.getClientRects().length);
      const next = shown.at((shown.indexOf(member) + step) % shown.length);
      enter(next);
      next.focus();
    });
  }
}

// Each cell's own "Show the code" is for the pointer. This one serves the keyboard too.
function allCodeButton(folds) {
  const button = element("button", {}, "Show all the code");
  button.addEventListener("click", () => {
    const open = button.textContent.startsWith("Show");
    for (const fold of folds) fold.open = open;
    button.textContent = `${open ? "Hide" : "Show"} all the code`;
  });
  for (const fold of folds) fold.querySelector("summary").tabIndex = -1;
  return element("div", { className: "pl-tools" }, button);
}

document.addEventListener("DOMContentLoaded", () => {
  for (const toolbar of document.querySelectorAll("article [role=toolbar]")) {
    const buttons = [...toolbar.querySelectorAll("button")];
    oneStop(buttons, buttons.find(isPressed));
  }
  oneStop([...document.querySelectorAll("figure + .pl-tools button")]);
  const folds = document.querySelectorAll("article details.hide");
  if (folds.length) document.querySelector("article h1").after(allCodeButton(folds));
  const skip = document.querySelector("#pst-skip-link");
  if (document.querySelector("#exercises")) {
    skip?.append(element("a", { href: "#exercises" }, "Skip to the exercises"));
  }
  // The theme turns the page on an arrow key.
  document.querySelector("article")?.addEventListener("keydown", (event) => {
    if (event.key.startsWith("Arrow")) event.stopPropagation();
  });
});

// The theme adds its copy buttons late. Code can also be selected and copied as any text can.
window.addEventListener("load", () => {
  for (const button of document.querySelectorAll(".copybtn")) button.tabIndex = -1;
});
