// A slider that holds a frame of its figure for every value, so dragging never waits for the server.

// Lets a held arrow key send one value, and not one for each step.
const SEND_AFTER_MS = 140;

function createDial(root, pick) {
  const input = element("input", { type: "range", id: "dial", min: 0, step: 1 });
  const name = element("span");
  const reading = element("b");
  const marks = element("div", { className: "marks", "aria-hidden": "true" });
  root.append(element("label", { htmlFor: "dial" }, name, " ", reading), element("div", { className: "rail" }, input, marks));
  let data, timer;
  // The notches passed since the server last agreed with the thumb. An answer about one of them is stale.
  let passed = null;

  const share = (notch) => notch / Math.max(1, data.notches.length - 1);
  const showThumb = () => {
    reading.textContent = data.notches[input.value].text;
    input.setAttribute("aria-valuetext", reading.textContent);
    root.style.setProperty("--share", share(input.value));
    // The card's “It is here” must send what the thumb shows, which the server may not have heard yet.
    window.sbvizDialled = data.notches[input.value].changes;
  };
  const preview = (svg) => {
    previews()[data.name] = svg ? { svg } : null;
    document.body.toggleAttribute("data-dialling", Boolean(svg));
  };
  const redraw = () => window.sbvizRedraw?.[data.name]?.();
  const release = () => {
    passed = null;
    preview(null);
  };

  input.oninput = () => {
    clearTimeout(timer);
    (passed ??= new Set([data.at])).add(input.valueAsNumber);
    // Sent after a press on the card, the value would move what Reveal has just set.
    window.sbvizDropDialled = () => (clearTimeout(timer), (passed = null));
    showThumb();
    preview(data.notches[input.value].svg);
    redraw();
  };
  const settle = () => {
    clearTimeout(timer);
    if (!passed) return;
    // Back where it started, with nothing on its way: the server has nothing to answer.
    if (input.valueAsNumber === data.at && !passed.isSent) return release(), redraw();
    timer = setTimeout(() => {
      if (passed) passed.isSent = true;
      pick(data.notches[input.value].changes);
    }, SEND_AFTER_MS);
  };
  input.onchange = input.onpointerup = settle;

  const render = (fresh) => {
    const isSameDial = data?.label === fresh.label && data.notches.length === fresh.notches.length;
    data = fresh;
    const isAhead = isSameDial && passed?.has(data.at) && (data.at !== input.valueAsNumber || input.matches(":active"));
    if (isAhead) return;
    release();
    redraw();
    name.textContent = data.label;
    input.max = data.notches.length - 1;
    input.value = data.at;
    marks.replaceChildren(
      ...data.notches.flatMap(({ mark }, notch) => (mark ? [element("span", { style: `--at:${share(notch)}` }, mark)] : [])),
    );
    showThumb();
  };
  return { render, leave: () => root.isConnected || (clearTimeout(timer), release()) };
}

export default function ({ data, parentElement, setTriggerValue }) {
  const state = (parentElement.sbviz ??= {});
  state.setTriggerValue = setTriggerValue;
  state.root ??= parentElement.appendChild(element("div", { className: "dial" }));
  state.dial ??= createDial(state.root, (changes) => state.setTriggerValue("pick", changes));
  for (const mode of ["present", "lesson"]) state.root.classList.toggle(mode, data[mode]);
  state.dial.render(data);
  return () => setTimeout(state.dial.leave);
}
