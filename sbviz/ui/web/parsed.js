// The parsed table. It is redrawn after each correction, so the scroll position and the focus are put back.

export default function ({ data, parentElement, setTriggerValue }) {
  const holder = parentElement.querySelector(".parsed");
  const { scrollTop = 0, scrollLeft = 0 } = holder.querySelector(".scroll") ?? {};
  const focused = holder.querySelector("button:focus")?.dataset.subject;
  holder.innerHTML = data.html;
  const scroll = holder.querySelector(".scroll");
  // On a narrow screen, start with the column of numbers in sight.
  const edge = (selector, side) => scroll.querySelector(selector)?.getBoundingClientRect()[side] ?? 0;
  const covered = edge("thead .numbers", "right") - edge(".verdict", "left");
  scroll.scrollTo(scrollLeft || covered, scrollTop);
  for (const button of holder.querySelectorAll("button")) {
    button.onclick = () => setTriggerValue("correct", button.dataset.correct);
    if (button.dataset.subject === focused) button.focus({ preventScroll: true });
  }
}
