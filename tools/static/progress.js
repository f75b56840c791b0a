// What the reader has predicted and solved. It stays in their own browser, as one JSON object
// from "chapter/task" to the answer that they gave.
const progress = {
  key: "pilelib-progress-1",
  page: location.pathname.split("/").pop().replace(/\.html$/, ""),

  all() {
    try {
      return { ...JSON.parse(localStorage.getItem(this.key)) };
    } catch {
      return {}; // storage is switched off, or damaged
    }
  },

  get(task) {
    return this.all()[`${this.page}/${task}`];
  },

  set(task, answer) {
    try {
      localStorage.setItem(this.key, JSON.stringify({ ...this.all(), [`${this.page}/${task}`]: answer }));
    } catch {
      // The page works without a memory.
    }
    showProgress();
  },
};

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function showProgress() {
  const answers = progress.all();
  const rows = [];
  for (const [name, { title, tasks }] of Object.entries(CHAPTERS)) {
    const done = tasks.filter((task) => `${name}/${task}` in answers).length;
    const count = `${done} of ${tasks.length}`;
    const bar = element("progress", { max: tasks.length, value: done, ariaLabel: title });
    rows.push(element("li", {}, element("span", {}, title), bar, count));
    const own = name === progress.page ? ', .bd-links a[href="#"]' : "";
    const link = document.querySelector(`.bd-links a[href$="${name}.html"]${own}`);
    link?.querySelector(".pl-count")?.remove();
    if (done) link?.append(element("span", { className: "pl-count" }, ` ${done === tasks.length ? "✓" : count}`));
    if (own) {
      document.querySelector(".pl-tally")?.remove();
      const tally = `You have done ${count} predictions and answers in this chapter.`;
      document.querySelector("#exercises > h2")?.after(element("p", { className: "pl-tally" }, tally));
    }
  }
  document.querySelector(".pl-progress ul")?.replaceChildren(...rows);
}

document.addEventListener("DOMContentLoaded", () => {
  const reset = element("button", {}, "Reset my progress");
  reset.addEventListener("click", () => {
    if (!confirm("Forget all your predictions and answers?")) return;
    localStorage.removeItem(progress.key);
    showProgress();
  });
  document.querySelector(".pl-progress")?.append(element("ul"), reset);
  showProgress();
});
window.addEventListener("storage", showProgress);
window.addEventListener("pageshow", showProgress);
