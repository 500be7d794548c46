// What the page is still doing. Runs in the browser, for `reading.settled`.
async () => {
  // The figures live in shadow roots, which neither querySelectorAll nor getAnimations enters.
  const rootsIn = (root) => [root, ...[...root.querySelectorAll("*")].flatMap((node) => (node.shadowRoot ? rootsIn(node.shadowRoot) : []))];
  const unfinished = () => {
    const roots = rootsIn(document);
    const shown = (selector) => roots.flatMap((root) => [...root.querySelectorAll(selector)]).filter((node) => node.clientWidth);
    const willEnd = (motion) => motion.playState === "running" && motion.effect.getComputedTiming().endTime < Infinity;
    const checks = {
      "the script runs": !document.querySelector("[data-test-script-state=notRunning]"),
      "the browser waits for an answer": !document.querySelector(".st-key-drawn") || !history.state?.sbviz || document.body.matches("[data-waiting]"),
      "a queued run goes on": shown("button").some((button) => button.innerText.trim() === "Stop"),
      "a widget or a font loads": shown("[data-testid*=Skeleton]").length || document.fonts.status !== "loaded",
      "a component loads": shown("[data-testid=stBidiComponentRegular]").some((host) => !host.sbviz),
      "a figure is drawn for another width": shown(".frame").some((frame) => frame.isStale?.()),
      "a dial waits for the server": document.body.hasAttribute("data-dialling"),
      "a chart is being drawn": shown(".chart").some((chart) => chart.dataset.drawn !== chart.getAttribute("aria-label")),
      "something moves": roots.some((root) => root.getAnimations().some(willEnd)),
    };
    return Object.keys(checks).filter((name) => checks[name]);
  };
  // A new size reaches its observer in one frame and the layout in the next, so rest must last for three.
  for (let frame = 0; frame < 3; frame++) {
    await new Promise(requestAnimationFrame);
    const found = unfinished();
    if (found.length) return found;
  }
  return [];
}
