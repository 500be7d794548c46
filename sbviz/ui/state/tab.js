// What outlasts a reload and Back, in the tab's own storage. Where that is blocked or full, it lasts in memory.

const MOST_ANSWERED = 100;

// A visit starts when a link is opened, so that a new link is not held up by what was typed for the last one.
const visit = history.state?.sbviz?.visit ?? crypto.getRandomValues(new Uint32Array(1))[0];

const tab = {
  entries: 0, // How many entries of the history have been numbered.
  requests: [], // Actions that the server has not answered yet.
  answered: {}, // By entry, the places that came after the visitor had left it.
  refusals: {}, // By field, input that the server could not read.
  typing: {}, // By field, text that has not been sent.
  ...readStored(() => sessionStorage, `sbviz.visit.${visit}`),
};

function saveTab() {
  for (const entry of Object.keys(tab.answered).slice(0, -MOST_ANSWERED)) delete tab.answered[entry];
  // Without the places, which can be large, an entry that was left unanswered falls back on its address.
  const key = `sbviz.visit.${visit}`;
  writeStored(() => sessionStorage, key, tab) || writeStored(() => sessionStorage, key, { ...tab, answered: {} });
}

function typedText(field) {
  return tab.typing[field];
}

function keepTyped(field, text) {
  if (text === undefined) delete tab.typing[field];
  else tab.typing[field] = text;
  saveTab();
}
