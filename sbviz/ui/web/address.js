// Writing to the address bar without asking the server.

// WebKit throws at the 101st change of the history in 10 s (30 s in older versions), and the app goes blank if that
// hits Streamlit. Its changes count too, so they also pass through here. Ours come to at most 15 + 30,000 / 400 = 90.
function guardAddress() {
  const [WINDOW, FREE_WRITES, GAP] = [30000, 15, 400];
  const native = { pushState: history.pushState.bind(history), replaceState: history.replaceState.bind(history) };
  let writes = []; // When the history changed, within the window.
  let held, timer; // The latest change, while it waits for its turn.
  let streamed = []; // The parameters that the visitor's latest action keeps changing.
  let actedOn = location.pathname;

  const latest = () => new URL(held?.url ?? location.href);
  const forget = () => (held = timer = clearTimeout(timer));

  function write(change) {
    forget();
    try {
      native[change.method](change.state, "", change.url);
      writes = [...writes.filter((time) => performance.now() - time < WINDOW), performance.now()];
    } catch (error) {
      if (error.name !== "SecurityError") throw error;
      hold(change, GAP);
    }
  }

  function hold(change, wait) {
    held = change;
    timer ??= setTimeout(() => write(held), wait);
  }

  function replace(changes) {
    // A player or a drag can outlive its page for a moment.
    if (latest().pathname !== actedOn) return;
    const url = latest();
    Object.entries(changes).forEach(([name, value]) => (value === "" ? url.searchParams.delete(name) : url.searchParams.set(name, value)));
    streamed = [...new Set([...streamed, ...Object.keys(changes)])];
    if (url.href === latest().href) return;
    const change = { method: held?.method ?? "replaceState", state: history.state, url };
    const isBusy = performance.now() - writes.at(-FREE_WRITES) < WINDOW;
    const wait = isBusy ? writes.at(-1) + GAP - performance.now() : 0;
    if (held || wait > 0) hold(change, wait);
    else write(change);
  }

  // The server repeats each value that it was sent, by which time the visitor may have moved on.
  function isEcho(url) {
    const rest = ({ pathname, searchParams }) => JSON.stringify([pathname, [...searchParams].filter(([name]) => !streamed.includes(name)).sort()]);
    return streamed.length > 0 && rest(url) === rest(latest());
  }

  for (const method of Object.keys(native)) {
    history[method] = (state, unused, address) => {
      const url = new URL(address ?? location.href, location.href);
      if (isEcho(url)) return;
      // The entry that is left behind gets its last value, for Back.
      if (held) write(held);
      if (method === "pushState" && !held && url.href === location.href) return;
      streamed = [];
      write({ method, state, url });
    };
  }

  function beginAction() {
    streamed = [];
    actedOn = latest().pathname;
  }
  for (const type of ["pointerdown", "keydown", "input"]) addEventListener(type, beginAction, true);
  // A screen reader sends a click alone. A mouse's click ends a drag, whose echoes are still to come.
  addEventListener("click", (event) => event.detail || beginAction(), true);
  addEventListener("popstate", () => ((streamed = []), forget()), true);
  return { replace, latest };
}

// One guard for the window, though each kind of component has its own copy of this file.
window.sbvizAddress ??= guardAddress();

// The address with every change so far. `location` can be up to 400 ms behind it.
function latestAddress() {
  return window.sbvizAddress.latest();
}

// For changes that come in a stream: made in place, they do not fill the browser's history.
// An empty value removes its parameter, as it does on the server.
function replaceInAddress(changes) {
  window.sbvizAddress.replace(changes);
  return new URLSearchParams(changes).toString();
}
