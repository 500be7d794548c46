// Joins a view (`createView`, from picture.js or player.js) to Streamlit.

// A drawing on the first screen may grow into the height that the text above it and its controls leave.
function reserveRoom(root, page) {
  const drawing = root.querySelector(".drawing");
  if (!drawing || !page) return;
  const above = drawing.getBoundingClientRect().top - page.getBoundingClientRect().top;
  const below = root.querySelector(".controls") ? 24 : root.matches(".present") ? 100 : 170;
  root.style.setProperty("--reserved", `${Math.round((above < 0.7 * innerHeight ? above : 80) + below)}px`);
}

export default function ({ data, parentElement, setTriggerValue }) {
  const state = (parentElement.sbviz ??= {});
  Object.assign(state, { data, setTriggerValue });
  const page = document.querySelector("[data-testid=stMainBlockContainer]");
  if (!state.root) {
    state.root = parentElement.appendChild(element("div", { className: "frame" }));
    state.render = createView(state.root, (changes) => state.setTriggerValue("pick", changes));
    state.observer = new ResizeObserver(() => {
      requestAnimationFrame(() => reserveRoom(state.root, page));
      const width = state.root.clientWidth;
      if (width && width < NARROW_BELOW !== state.data.narrow) {
        state.setTriggerValue("screen", width < NARROW_BELOW ? "narrow" : "wide");
      }
    });
  }
  [state.root, page].forEach((node) => node && state.observer.observe(node));
  state.root.classList.toggle("present", data.present);
  state.root.classList.toggle("narrow", data.narrow);
  state.render(data);
  return () => state.observer.disconnect();
}
