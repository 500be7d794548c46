// The lesson's card. On a stage page it has no `stop`, and only a challenge's words and task.

const html = (tag, className, innerHTML, more = {}) => element(tag, { className, innerHTML, ...more });
const query = (changes) => new URLSearchParams(changes).toString();

function createCard(root) {
  let data;
  const pick = (changes, name) => press(data, changes, name);
  const go = (stop) => navigate({ do: "open stop", stop });
  const leave = () => navigate({ do: "leave" });
  const button = (className, label, onclick, more = {}) => element("button", { type: "button", className, onclick, ...more }, label);
  const keyed = (node, key) => {
    node.setAttribute("aria-keyshortcuts", key);
    node.append(element("kbd", { "aria-hidden": "true" }, key));
    return node;
  };

  // These stay from one answer to the next, so that typing, the focus and announcements are not lost.
  const field = element("input", { type: "text", autocomplete: "off", "aria-label": "Your answer", placeholder: "A number" });
  const submit = (event) => (event.preventDefault(), field.value.trim() && pick(query({ answer: field.value.trim().slice(0, 200) })));
  const form = element("form", { onsubmit: submit }, field, element("button", { className: "primary" }, "Check"));
  const numbers = element("input", { type: "text", "aria-label": "Your own numbers", placeholder: "Your own numbers, such as 47, 57, 6, 14" });
  const solve = (event) => (event.preventDefault(), navigate({ do: "edit", page: "solve", texts: { coefficients: "[-2:2]", target: "0", numbers: numbers.value } }));
  const ownForm = element("form", { className: "own", onsubmit: solve }, numbers, element("button", { className: "primary" }, "Balance them with [−2:2]"));
  const [ask, feedback, say] = [html("p", "sb-task", ""), html("p", "sb-feedback", "", { role: "status" }), html("p", "sb-say", "")];
  const [map, head, buttons, extra] = ["sb-map", "sb-head", "sb-buttons", "sb-extra"].map((className) => element("div", { className }));
  const task = element("div", { className: "sb-turn" }, element("div", { className: "sb-asking" }, ask, form, buttons), feedback);
  const unfold = button("quiet sb-unfold", "Show the text", () => root.classList.toggle("folded", false));
  root.append(map, element("div", { className: "sb-body" }, head, say, task, extra));

  function drawMap(done) {
    const chapters = data.chapters.map(({ title, stops, isHere }, index) => {
      const earned = stops.filter(({ name }) => done.includes(name)).length;
      const pips = stops.map(({ name }) => element("i", { className: done.includes(name) ? "earned" : "" }));
      const label = `${index + 1} ${title}`;
      const chapter = button("sb-chapter", "", () => go(stops[0].name), { "aria-label": `${label}: ${earned} of ${stops.length} done`, "aria-current": isHere && "step" });
      chapter.append(element("span", {}, `${index + 1} `, element("span", { className: "name" }, title)), element("span", { className: "pips" }, ...pips));
      return chapter;
    });
    const present = button("quiet sb-present", data.present ? "Stop presenting" : "Present", () => navigate({ do: "change", changes: query({ present: data.present ? "" : 1 }) }));
    map.replaceChildren(...chapters, present, button("quiet", data.exit ?? "Leave", leave));
  }

  function drawHead(done) {
    const tick = done.includes(data.stop) ? [element("span", { className: "sb-tick", role: "img", "aria-label": "earned" }, " ✓")] : [];
    const step = (label, key, name, className, by) => keyed(button(className, element("span", {}, label), () => navigate({ do: "next stop", by }), { disabled: !name, "aria-label": label }), key);
    head.replaceChildren(
      element("h1", {}, element("span", { className: "sb-count" }, data.count), data.title, ...tick),
      step("Previous", "B", data.previous, "sb-previous", -1),
      step("Next", "N", data.next, data.isOpen ? "sb-next" : "sb-next primary", 1),
    );
  }

  function taskButton({ name, changes, kind }) {
    const locked = () => `${dialled}&${query({ answer: new URLSearchParams(dialled).get(data.dial) })}`;
    const className = { onward: "primary", lock: "primary", reveal: "quiet", quiet: "quiet" }[kind] ?? "";
    const node = button(className, name, () => (kind === "lock" ? dialled && pick(locked()) : pick(changes, name)));
    return kind === "reveal" ? keyed(node, "V") : node;
  }

  function summary(done) {
    const lists = data.chapters.map(({ title, stops }) => {
      const items = stops.map(({ name, title }) =>
        element("li", {}, done.includes(name) ? element("span", { className: "earned" }, `✓ ${title}`) : button("quiet link", title, () => go(name))),
      );
      return element("section", {}, element("h2", {}, title), element("ul", {}, ...items));
    });
    const all = data.chapters.flatMap(({ stops }) => stops);
    const count = element("b", {}, `${all.filter(({ name }) => done.includes(name)).length} of ${all.length} earned.`);
    const clear = button("quiet link", "Clear my progress", () => (clearProgress(), render(data)));
    const back = data.hasOwn ? [button("", "Back to my numbers", leave)] : [];
    return [element("div", { className: "sb-ideas" }, ...lists), element("div", { className: "sb-onward" }, count, clear, ownForm, ...back)];
  }

  function links() {
    return data.asides.map(({ name, title }) => button("quiet link", `Side stop: ${title}`, () => go(name)));
  }

  function render(fresh) {
    const hadFocus = task.matches(":focus-within");
    const isNewQuestion = fresh.ask !== data?.ask || fresh.stop !== data?.stop;
    const wasFolded = data && fresh.stop === data.stop && !data.isOpen;
    data = fresh;
    const isUnearned = data.work?.isSolved && !readProgress().done.includes(data.stop);
    [say.innerHTML, ask.innerHTML] = [data.say, data.ask];
    const retry = data.buttons.length ? `“${data.buttons[0].name}” gives another chance at the tick.` : "That took Reveal or too many tries. Come back later for the tick.";
    const words = data.feedback + (isUnearned ? ` <i>${retry}</i>` : "");
    if (feedback.words !== words) feedback.innerHTML = feedback.words = words;
    feedback.dataset.tone = data.tone;
    form.hidden = data.typed === null;
    if (isNewQuestion || form.hidden) field.value = data.typed ?? "";
    buttons.replaceChildren(...data.buttons.map(taskButton));
    root.classList.toggle("bare", !data.stop);
    root.classList.toggle("answered", !data.ask);
    if (data.stop) {
      const progress = readProgress();
      drawMap(progress.done);
      drawHead(progress.done);
      extra.replaceChildren(...(data.isSummary ? summary(progress.done) : [unfold, ...links()]));
      root.classList.toggle("summary", data.isSummary);
      // On a phone the text makes way for the answer.
      const isFolded = !data.isSummary && !data.isOpen;
      if (!(isFolded && wasFolded)) root.classList.toggle("folded", isFolded);
    }
    if (hadFocus && !task.querySelector(":focus")?.checkVisibility()) {
      const wanted = form.hidden ? (buttons.querySelector(":not(.quiet)") ?? head.querySelector(".sb-next")) : field;
      wanted?.focus({ preventScroll: true });
    }
  }

  function onKey(event) {
    if (!root.isConnected) return removeEventListener("keydown", onKey);
    const target = event.composedPath()[0];
    const isTyping = target.matches?.("textarea, input:not([type=range])") && (target !== field || field.value);
    if (isTyping || event.altKey || event.ctrlKey || event.metaKey || event.repeat) return;
    if (/^[\d-]$/.test(event.key) && !form.hidden) return field.focus();
    const shortcut = /^[a-z]$/i.test(event.key) && root.querySelector(`[aria-keyshortcuts="${event.key.toUpperCase()}"]`);
    if (shortcut) event.preventDefault(), shortcut.click();
  }
  addEventListener("keydown", onKey);

  // For the style sheet, which lets the card scroll away only as far as its task.
  const measure = () => {
    const kept = data?.ask ? task.getBoundingClientRect().top : root.getBoundingClientRect().bottom;
    document.documentElement.style.setProperty("--above-task", `${Math.round(kept - root.getBoundingClientRect().top)}px`);
  };
  new ResizeObserver(measure).observe(root);
  return render;
}
