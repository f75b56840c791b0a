// Checks an exercise on the static site. The numbers and replies come from Answer, in Python.
document.addEventListener("DOMContentLoaded", () => {
  for (const form of document.querySelectorAll(".pl-answer")) {
    const { replies, pattern, wrong, unreadable } = JSON.parse(form.dataset.answer);
    form.querySelector("button").disabled = false;
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      const text = form.querySelector("input").value.trim().replace("−", "-");
      const match = replies.find(([value, near]) => Math.abs(text - value) <= near * Math.abs(value));
      const readable = new RegExp(`^(${pattern})$`).test(text);
      form.querySelector("[role=status]").textContent = readable ? match?.[2] ?? wrong : unreadable;
    });
  }
});
