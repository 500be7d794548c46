// The lesson's chapters and stops with their ticks: as a bar above every stop, and as a full list.

function cardButton(className, label, onclick, more = {}) {
  return element("button", { type: "button", className, onclick, ...more }, label);
}

function openStop(stop) {
  document.getElementById("sb-contents")?.hidePopover();
  navigate({ do: "open stop", stop });
}

function chapterButtons({ chapters, chapter, stop }) {
  const { done } = readProgress();
  return chapters.map(({ title, stops, minutes }, index) => {
    const earned = stops.filter(({ name }) => done.includes(name)).length;
    const pips = stops.map(({ name }) => element("i", { className: `${done.includes(name) ? "earned" : ""} ${name === stop ? "here" : ""}` }));
    const button = cardButton("sb-chapter", "", () => openStop(stops[0].name), {
      "aria-label": `${index + 1} ${title}: ${earned} of ${stops.length} done, about ${minutes} minutes`,
      "aria-current": title === chapter && "step",
    });
    const name = element("span", { className: "name" }, title, element("small", {}, ` ${minutes} min`));
    button.append(element("span", {}, `${index + 1} `, name), element("span", { className: "pips" }, ...pips));
    return button;
  });
}

// `redraw` is called once the ticks have been cleared or brought back.
function contentsList({ chapters }, redraw) {
  const { done, cleared } = readProgress();
  const item = ({ name, title }, className) => {
    const isEarned = done.includes(name);
    const link = cardButton(`quiet link ${isEarned ? "earned" : ""}`, title, () => openStop(name));
    if (isEarned) link.setAttribute("aria-label", `${title}, earned`);
    return element("li", { className }, link);
  };
  const sections = chapters.map(({ title, stops, asides, minutes }, index) =>
    element(
      "section",
      {},
      element("h2", {}, `${index + 1} ${title}`),
      element("p", {}, `About ${minutes} minutes`),
      element("ul", {}, ...stops.map((stop) => item(stop, ""))),
      element("p", {}, asides.length ? "Optional side stops" : ""),
      element("ul", {}, ...asides.map((stop) => item(stop, "aside"))),
    ),
  );
  const all = chapters.flatMap(({ stops }) => stops);
  const count = element("b", {}, `${all.filter(({ name }) => done.includes(name)).length} of ${all.length} earned.`);
  const canUndo = cleared?.length > 0 && !done.length;
  const change = cardButton("quiet link sb-clear", canUndo ? "Undo: bring my ticks back" : "Clear my progress", () => {
    canUndo ? undoClearing() : clearProgress();
    redraw();
  });
  const note = element("span", {}, "Times are estimates. Chapters 1 to 3 are complete by themselves.");
  return [element("div", { className: "sb-onward" }, count, change, note), element("div", { className: "sb-ideas" }, ...sections)];
}
