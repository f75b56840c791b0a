// Checks an exercise on the static site, as Answer.check does. The replies come from Python.
function startAnswer(form) {
  const { replies, pattern, right, wrong, unreadable, which } = JSON.parse(form.dataset.answer);
  const box = form.querySelector("input");
  const replyTo = (number) =>
    replies.find(([value, near]) => Math.abs(number - value) <= near * Math.abs(value))?.[2] ?? wrong;

  function check() {
    const text = box.value.trim().replace("−", "-");
    let reply = replyTo(text.replaceAll(",", ""));
    if (text.includes(",") && replyTo(text.replace(",", ".")) === right) reply = which;
    if (!new RegExp(`^(${pattern})$`).test(text)) reply = unreadable;
    form.querySelector("[role=status]").textContent = reply;
    return reply === right;
  }

  form.querySelector("button").disabled = false;
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (check()) progress.set(form.dataset.task, box.value);
  });
  box.value = progress.get(form.dataset.task) ?? "";
  if (box.value) check();
}

document.addEventListener("DOMContentLoaded", () => {
  document.querySelectorAll(".pl-answer").forEach(startAnswer);
});
