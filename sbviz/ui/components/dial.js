// A slider that holds a frame of its figure for every value, so dragging never waits for the server.

// Lets a held arrow key send one value, and not one for each step.
const REPEAT_WAIT = 140;

function createDial(root) {
  const input = element("input", { type: "range", id: "dial", min: 0, step: 1 });
  const name = element("span");
  const reading = element("b");
  const marks = element("div", { className: "marks", "aria-hidden": "true" });
  root.append(element("label", { htmlFor: "dial" }, name, " ", reading), element("div", { className: "rail" }, input, marks));
  let data, linkedNotch, isKeyHeld;
  let awaited = 0; // The message that will show the notch that was sent last.
  let isMoving = false;

  const share = (notch) => notch / Math.max(1, data.notches.length - 1);
  const showThumb = () => {
    reading.textContent = data.notches[input.value].text;
    input.setAttribute("aria-valuetext", reading.textContent);
    root.style.setProperty("--share", share(input.value));
    input.dataset.changes = data.notches[input.value].changes;
  };
  const previewUntil = (message) => preview(data.name, data.notches[input.value].svg, message);

  input.onkeydown = input.onpointerdown = (event) => void (isKeyHeld = event.repeat);
  input.oninput = () => {
    isMoving = true;
    showThumb();
    previewUntil(Infinity);
  };
  input.onchange = input.onpointerup = input.onpointercancel = () => {
    if (!isMoving) return;
    isMoving = false;
    if (input.valueAsNumber !== linkedNotch) {
      linkedNotch = input.valueAsNumber;
      awaited = press(data, input.dataset.changes, undefined, isKeyHeld ? { inPlace: true, wait: REPEAT_WAIT } : {});
    }
    previewUntil(awaited);
  };

  return (fresh) => {
    const isSameDial = data?.label === fresh.label && data.notches.length === fresh.notches.length;
    data = fresh;
    if (isSameDial && (isMoving || data.message < awaited)) return;
    name.textContent = data.label;
    input.max = data.notches.length - 1;
    input.value = linkedNotch = data.at;
    marks.replaceChildren(
      ...data.notches.flatMap(({ mark }, notch) => (mark ? [element("span", { style: `--at:${share(notch)}` }, mark)] : [])),
    );
    showThumb();
  };
}
