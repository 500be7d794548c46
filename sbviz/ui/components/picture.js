// One figure: an SVG diagram whose marks are buttons, or a Plotly chart.

// Returns the index of the nearest mark below `marks[at]` if `by` is 1, or above it if −1. In a single row, the next.
function inNextRow(marks, at, by) {
  const boxes = marks.map((mark) => mark.getBoundingClientRect());
  const offset = (box, start, size) => box[start] + box[size] / 2 - boxes[at][start] - boxes[at][size] / 2;
  const distance = (box) => Math.abs(offset(box, "top", "height")) + 3 * Math.abs(offset(box, "left", "width"));
  const beyond = boxes.filter((box) => by * offset(box, "top", "height") > boxes[at].height / 2);
  if (beyond.length) return boxes.indexOf(beyond.sort((one, other) => distance(one) - distance(other))[0]);
  return boxes.some((box) => -by * offset(box, "top", "height") > boxes[at].height / 2) ? at : at + by;
}

// The figure is one tab stop; arrow keys move among its marks, and Enter or Space presses one.
function makeOperable(holder, tip, pick) {
  const marks = () => [...holder.querySelectorAll("[data-set]")];
  const markAt = (event) => event.target.closest?.("[data-set]");
  const showTip = (mark) => {
    tip.hidden = !mark;
    if (!mark) return;
    const box = mark.getBoundingClientRect();
    const frame = holder.parentElement.getBoundingClientRect();
    tip.textContent = mark.getAttribute("aria-label");
    const left = box.left + box.width / 2 - frame.left - tip.offsetWidth / 2;
    tip.style.left = `${Math.max(0, Math.min(left, frame.width - tip.offsetWidth))}px`;
    tip.style.top = `${box.top - frame.top - tip.offsetHeight - 4}px`;
  };
  const choose = (mark) => {
    tip.hidden = true;
    if (mark) pick(mark);
  };
  holder.onclick = (event) => choose(markAt(event));
  holder.onpointerover = (event) => event.pointerType === "mouse" && showTip(markAt(event));
  holder.onpointerleave = () => showTip(null);
  holder.addEventListener("focusout", () => showTip(null));
  holder.onkeydown = (event) => {
    const all = marks();
    const at = all.indexOf(markAt(event));
    if (at < 0) return;
    const moves = { ArrowRight: at + 1, ArrowDown: inNextRow(all, at, 1), ArrowLeft: at - 1, ArrowUp: inNextRow(all, at, -1), Home: 0, End: -1 };
    if (!(event.key in moves || event.key === "Enter" || event.key === " ")) return;
    event.preventDefault();
    event.stopPropagation();
    if (!(event.key in moves)) return choose(all[at]);
    const next = all.at(moves[event.key] % all.length);
    all.forEach((mark) => mark.setAttribute("tabindex", mark === next ? 0 : -1));
    next.focus();
    showTip(next);
  };
  return () => {
    const all = marks();
    const stop =
      all.find((mark) => mark.matches(":focus")) ??
      all.find((mark) => mark.getAttribute("aria-pressed") === "true") ??
      all[0];
    all.forEach((mark) => mark.setAttribute("tabindex", mark === stop ? 0 : -1));
    return stop;
  };
}

// By figure name, how to redraw it, and the frame that its dial shows until the server has caught up.
const redraws = {};
const previews = {};

function preview(name, svg, untilMessage) {
  previews[name] = svg && { svg, untilMessage };
  redraws[name]?.();
}

function createPicture(root) {
  let data;
  let presses = []; // Those that the server has yet to answer.
  const holder = element("div", { className: "drawing" });
  const tip = element("div", { className: "tip", hidden: true });
  const identity = (mark) => mark.dataset.name ?? mark.dataset.set;
  const placeTabStop = makeOperable(holder, tip, (mark) => {
    presses.push({ mark: identity(mark), untilMessage: press(data, mark.dataset.set, mark.dataset.name) });
    showPresses();
  });
  makeDraggable(holder, (changes, options) => press(data, changes, undefined, options));
  const shown = async () => (await settled(), { name: data.name, csv: data.csv, svg: async () => data.svg ?? chartSvg(holder, data) });
  root.append(holder, tip, downloadBar(shown));

  function showPresses() {
    presses = presses.filter(({ untilMessage }) => data.message < untilMessage);
    for (const mark of holder.querySelectorAll("[data-set]")) {
      mark.classList.toggle("pressed", presses.some((each) => each.mark === identity(mark)));
    }
  }

  function draw() {
    const hadFocus = holder.matches(":focus-within");
    const isAhead = data.message < previews[data.name]?.untilMessage;
    document.body.toggleAttribute("data-dialling", isAhead);
    drawSvg(holder, isAhead ? previews[data.name].svg : data.svg);
    showPresses();
    const stop = placeTabStop();
    // A move in a challenge can replace the very mark that made it.
    if (hadFocus && !holder.querySelector("[data-set]:focus")) stop?.focus({ preventScroll: true });
  }

  return (fresh) => {
    data = fresh;
    if (data.spec) return drawChart(root, holder, data);
    redraws[data.name] = draw;
    draw();
  };
}
