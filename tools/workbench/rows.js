// A table that the reader types into: the strata, or the load cases. The page holds its text.
export function table(list) {
  const template = list.nextElementSibling;
  const cells = (row) => [...row.querySelectorAll("[data-column]")];
  const changed = () => list.dispatchEvent(new Event("input", { bubbles: true }));
  const read = (row) => Object.fromEntries(cells(row).map((cell) => [cell.dataset.column, textOf(cell)]));

  function made(texts) {
    const row = template.content.firstElementChild.cloneNode(true);
    for (const cell of cells(row)) put(cell, texts[cell.dataset.column] ?? "");
    return row;
  }

  list.addEventListener("click", ({ target }) => {
    const row = target.closest(".pl-row");
    if (target.matches(".pl-remove")) {
      (row.nextElementSibling ?? row.previousElementSibling ?? list.parentElement).querySelector("button").focus();
      row.remove();
      changed();
    } else if (target.matches(".pl-split")) {
      const top = row.previousElementSibling ? Number(read(row.previousElementSibling).bottom) : 0;
      const middle = (top + Number(read(row).bottom)) / 2;
      row.before(made({ ...read(row), bottom: middle > top ? String(Number(middle.toFixed(3))) : "" }));
      const base = row.previousElementSibling.querySelector("[data-column=bottom]");
      base.focus();
      base.select();
      changed();
    }
  });

  return {
    list,
    cells,
    get texts() {
      return [...list.children].map(read);
    },
    set texts(rows) {
      list.replaceChildren(...rows.map(made));
    },
    add(texts, column) {
      list.append(made(texts));
      list.lastElementChild.querySelector(`[data-column=${column}]`).focus();
      changed();
    },
  };
}

export const textOf = (control) => (control.type === "checkbox" ? (control.checked ? "yes" : "") : control.value);

export function put(control, text) {
  control[control.type === "checkbox" ? "checked" : "value"] = text;
}

// What an empty control stands for.
export function hint(control, text) {
  if (control.options) control.options[0].textContent = text;
  else control.placeholder = text || " ";
}

// Over each stratum, its depths. In each empty cell, what pilelib is using.
export function describe(strata, { used, strata: asRead }) {
  const texts = strata.texts;
  [...strata.list.children].forEach((row, i) => {
    const { bottom, name } = texts[i];
    const depths = `${i ? texts[i - 1].bottom || "…" : 0} to ${bottom || "…"} m`;
    const original = asRead.find((old) => Number(old.bottom) >= Number(bottom)) ?? {};
    row.ariaLabel = `Stratum ${i + 1}, ${depths}`;
    row.querySelector("b").textContent = `${i + 1}. ${depths}`;
    Object.assign(row.querySelector("span"), { textContent: name, title: name });
    for (const cell of strata.cells(row)) {
      const [text, source] = used[i]?.[cell.dataset.column] ?? ["", ""];
      if (!cell.options) hint(cell, text);
      cell.title = text && `${text} (${source})`;
      cell.classList.toggle("pl-edited", "bottom" in original && cell.value !== original[cell.dataset.column]);
    }
  });
}
