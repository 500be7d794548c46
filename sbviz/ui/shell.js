// Joins the components and the link to Streamlit.

const styleSheets = { page: sheetOf(STYLES.page), present: sheetOf(STYLES.present) };
styleSheets.present.disabled = placeInAddress().parameters.present !== "1";
document.adoptedStyleSheets.push(...Object.values(styleSheets));

// The first drawing knows only the address, so it may show an answer that the tab's own state rules out.
const isAddressWhole = entry.place && !Object.keys({ ...tab.refusals, ...entry.place.overflow }).length;
document.body.toggleAttribute("data-outdated", !isAddressWhole);

let shownScene;

function beginDrawing(data) {
  hearAnswer(data);
  styleSheets.present.disabled = !data.present;
  if (shownScene && shownScene !== data.scene) document.querySelector("[data-testid=stMain]").scrollTo(0, 0);
  shownScene = data.scene;
}

// Controls come without a message's number, so that unchanged ones cost nothing. They get it here.
function endDrawing(data) {
  for (const root of document.querySelectorAll(".sb-controls")) mount(root.parentElement, { ...root.data, message: data.message });
  hearDrawn(data);
  if (data.message) document.body.removeAttribute("data-outdated");
}

export function mountInApp({ data, parentElement, setStateValue }) {
  if (data.kind === "link") connect(setStateValue);
  else if (data.kind === "answer") beginDrawing(data);
  else if (data.kind === "drawn") endDrawing(data);
  else mount(parentElement, { ...data, message: data.message ?? heard });
}
