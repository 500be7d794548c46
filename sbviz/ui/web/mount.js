// Joins a view (`createView`, from picture.js or player.js) to Streamlit.

export default function ({ data, parentElement, setTriggerValue }) {
  const state = (parentElement.sbviz ??= {});
  Object.assign(state, { data, setTriggerValue });
  if (!state.root) {
    state.root = parentElement.appendChild(element("div", { className: "frame" }));
    state.render = createView(state.root, (changes) => state.setTriggerValue("pick", changes));
    state.observer = new ResizeObserver(() => {
      const width = state.root.clientWidth;
      if (width && width < NARROW_BELOW !== state.data.narrow) {
        state.setTriggerValue("screen", width < NARROW_BELOW ? "narrow" : "wide");
      }
    });
  }
  state.observer.observe(state.root);
  state.root.classList.toggle("present", data.present);
  state.root.classList.toggle("narrow", data.narrow);
  state.render(data);
  return () => state.observer.disconnect();
}
