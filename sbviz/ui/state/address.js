// Writing the browser's history. Nothing else in the app does.

// WebKit throws at the 101st change of the history in 10 s (30 s in older versions), so a stream of changes is
// slowed down to at most 15 + 30,000 / 400 = 90, and a change that is refused all the same is tried again.
const [HISTORY_WINDOW, FREE_WRITES, WRITE_GAP] = [30000, 15, 400];

let writeTimes = [];
let unwritten = null; // The latest change, while it waits for its turn.
let writeTimer;

const folder = location.pathname.replace(/[^/]*$/, "");

function placeInAddress() {
  const parameters = Object.fromEntries(new URLSearchParams(location.search));
  return { page: location.pathname.slice(folder.length), parameters };
}

function addressOf(page, query) {
  return `${location.origin}${folder}${page}${query ? "?" : ""}${query}`;
}

// An entry that waits for the server keeps the address that it was made at.
function writeEntry(entry, { isNew = false, isStreamed = false } = {}) {
  if (isNew) writeNow();
  const address = entry.place ? addressOf(entry.place.page, String(new URLSearchParams(entry.place.parameters))) : unwritten?.address;
  unwritten = { isNew: isNew || unwritten?.isNew, state: { sbviz: { ...entry, visit } }, address };
  const isBusy = isStreamed && performance.now() - writeTimes.at(-FREE_WRITES) < HISTORY_WINDOW;
  const wait = isBusy ? writeTimes.at(-1) + WRITE_GAP - performance.now() : 0;
  document.body.toggleAttribute("data-unwritten", true);
  if (wait > 0) writeTimer ??= setTimeout(writeNow, wait);
  else writeNow();
}

function writeNow() {
  writeTimer = clearTimeout(writeTimer);
  if (!unwritten) return;
  try {
    history[unwritten.isNew ? "pushState" : "replaceState"](unwritten.state, "", unwritten.address);
    writeTimes = [...writeTimes.slice(-FREE_WRITES), performance.now()];
    forgetUnwritten();
  } catch (error) {
    if (error.name !== "SecurityError") throw error;
    writeTimer = setTimeout(writeNow, WRITE_GAP);
  }
}

function forgetUnwritten() {
  unwritten = writeTimer = clearTimeout(writeTimer);
  document.body.removeAttribute("data-unwritten");
}

addEventListener("pagehide", writeNow);
