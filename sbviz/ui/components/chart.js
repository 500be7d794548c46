// A Plotly chart.

let plotlyLoading;

// Gives nothing if the script does not load, and the next call then tries again.
function loadPlotly(url) {
  return (plotlyLoading ??= new Promise((done) => {
    const finish = () => {
      if (!window.Plotly) plotlyLoading = null;
      done(window.Plotly);
    };
    document.head.append(element("script", { src: url, onload: finish, onerror: finish }));
  }));
}

function loadFailure(url, retry) {
  const words = `The chart cannot be drawn, because its script did not load from ${new URL(url, location.href)}. `;
  const button = element("button", { onclick: retry, style: "background: none; border: 1px solid; border-radius: 6px; padding: 2px 10px" }, "Try again");
  const style = "margin: 0; padding: 0.5rem 0.8rem; border-radius: 0.5rem; background: #d6333326; overflow-wrap: anywhere";
  return element("p", { className: "load-failure", role: "alert", style }, words, button);
}

// On an axis that the chart's `meta` names, a click or a drag sets that link parameter. A drag is one action.
function makeDraggable(holder, pick) {
  let drag;
  const follow = (event) => {
    const { box, panel } = drag;
    const shares = { x: (event.clientX - box.left) / box.width, y: (box.bottom - event.clientY) / box.height };
    const changes = {};
    for (const [letter, share] of Object.entries(shares)) {
      const name = `${letter}axis${panel}`;
      const parameter = holder.layout.meta[name];
      if (parameter) changes[parameter] = (Math.max(0, Math.min(1, share)) * holder.layout[name].range[1]).toFixed(3);
    }
    const query = String(new URLSearchParams(changes));
    if (!query || query === drag.sent) return;
    pick(query, drag.sent ? { inPlace: true, wait: 0 } : {});
    drag.sent = query;
  };
  holder.addEventListener("pointerdown", (event) => {
    // Measured now, since each redraw replaces the element under the pointer.
    const area = event.target.closest(".nsewdrag");
    drag = area && { box: area.getBoundingClientRect(), panel: area.dataset.subplot.match(/\d*$/)[0] };
    // A finger that lands here may only want to scroll.
    if (drag && event.pointerType !== "touch") follow(event);
  });
  addEventListener("pointermove", (event) => drag && event.buttons && event.pointerType !== "touch" && follow(event));
  addEventListener("pointercancel", () => (drag = null));
  addEventListener("pointerup", (event) => {
    if (drag && event.pointerType === "touch") follow(event);
    drag = null;
  });
}

async function chartSvg(holder, data) {
  const size = { format: "svg", width: holder.clientWidth, height: holder.clientHeight };
  const url = await window.Plotly.toImage(JSON.parse(data.spec), size);
  return decodeURIComponent(url.slice(url.indexOf(",") + 1));
}

async function drawChart(root, holder, data) {
  holder.classList.replace("drawing", "chart");
  holder.setAttribute("role", "img");
  holder.setAttribute("aria-label", data.alt);
  holder.style.height ||= `${JSON.parse(data.spec).layout.height}px`;
  const Plotly = await loadPlotly(data.plotly);
  const look = [data.spec, isDark(holder), root.clientWidth, innerHeight].join();
  if (!holder.isConnected || (Plotly && holder.look === (holder.look = look))) return;
  const failure = root.querySelector(".load-failure");
  holder.hidden = !Plotly;
  if (!Plotly) return failure || holder.before(loadFailure(data.plotly, () => drawChart(root, holder, root.data)));
  failure?.remove();
  const { data: traces, layout } = JSON.parse(themed(data.spec, holder));
  // Type and height grow with the screen, as a diagram's do.
  const room = (innerHeight - Math.max(holder.getBoundingClientRect().top, 0.2 * innerHeight) - 0.15 * innerHeight) / layout.height;
  const zoom = data.screen === "narrow" ? 1 : Math.max(1, Math.min(root.clientWidth / 1000, room));
  layout.font.size *= zoom;
  layout.height *= zoom;
  for (const { line, marker } of traces.filter((trace) => trace.type === "scatter")) {
    line.width *= zoom;
    marker.size *= zoom;
  }
  holder.style.height = `${layout.height}px`;
  for (const side of "lrtb") layout.margin[side] *= zoom;
  await Plotly.react(holder, traces, layout, { displayModeBar: false, responsive: true });
  holder.dataset.drawn = data.alt;
}
