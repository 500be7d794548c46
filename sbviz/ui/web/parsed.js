// The parsed table. It is redrawn after each correction, so the scroll position and the focus are put back.

export default function ({ data, parentElement, setTriggerValue }) {
  const holder = parentElement.querySelector("div");
  const { scrollTop = 0, scrollLeft = 0 } = holder.querySelector(".scroll") ?? {};
  const focused = holder.querySelector("button:focus")?.dataset.subject;
  holder.innerHTML = data.html;
  holder.querySelector(".scroll").scrollTo(scrollLeft, scrollTop);
  for (const button of holder.querySelectorAll("button")) {
    button.onclick = () => setTriggerValue("correct", button.dataset.correct);
    if (button.dataset.subject === focused) button.focus({ preventScroll: true });
  }
}
