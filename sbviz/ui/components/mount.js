// Puts a component on the page. Its host provides `navigate`, `isNewest`, `settled` and `reportScreen`.

const VIEWS = { picture: createPicture, player: createPlayer, dial: createDial, card: createCard };
const shadowSheets = {};
const frames = new Set();
const lighting = new CSSStyleSheet();

function sheetOf(text) {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(text);
  return sheet;
}

// Asks for link changes on behalf of a component. For `name`, see `Canvas.action`.
function press(data, changes, name, options) {
  return navigate({ do: "change", changes, name, scene: data.scene, drawnFor: data.message }, options);
}

function mount(parent, data) {
  const view = (parent.sbviz ??= createView(parent, data.kind));
  view.root.data = data;
  for (const mode of ["present", "lesson"]) view.root.classList.toggle(mode, Boolean(data[mode]));
  view.root.classList.toggle("narrow", data.screen === "narrow");
  view.render(data);
}

// A card and controls stay outside a shadow root, so that they share the page's styles and light its pictures.
function createView(parent, kind) {
  const root = element("div", { className: { picture: "frame", player: "frame", dial: "dial" }[kind] ?? `sb-${kind}` });
  if (kind in SHADOW_STYLES) {
    const shadow = parent.appendChild(element("div")).attachShadow({ mode: "open" });
    shadow.adoptedStyleSheets = [(shadowSheets[kind] ??= sheetOf(SHADOW_STYLES[kind])), lighting];
    shadow.append(root);
  } else parent.append(root);
  if (root.matches(".frame")) followRoom(root);
  return { root, render: VIEWS[kind](root) };
}

function followRoom(root) {
  const page = document.querySelector("[data-testid=stMainBlockContainer]");
  root.isStale = () => (screenFor(root) ?? root.data.screen) !== root.data.screen;
  const observer = new ResizeObserver(() => {
    if (!root.isConnected) return frames.delete(root), observer.disconnect();
    requestAnimationFrame(() => reserveRoom(root, page));
    if (root.isStale()) reportScreen(screenFor(root));
  });
  [root, page].forEach((node) => observer.observe(node));
  frames.add(root);
}

// A drawing on the first screen may grow into the height that the text above it and its controls leave.
function reserveRoom(root, page) {
  const drawing = root.querySelector(".drawing");
  if (!drawing) return;
  const above = drawing.getBoundingClientRect().top - page.getBoundingClientRect().top;
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  const below = root.querySelector(".controls") ? 24 : root.matches(".present, .lesson") ? 5.2 * rem : 170;
  // A stop must fit the screen whole, also where a second picture follows.
  const isLater = (frame) => root.matches(".lesson") && frame.getBoundingClientRect().top > root.getBoundingClientRect().top;
  const later = [...frames].filter(isLater).reduce((height, frame) => height + frame.clientHeight + 24, 0);
  root.style.setProperty("--reserved", `${Math.round((above < 0.7 * innerHeight ? above : 80) + Math.max(below, later))}px`);
}

// On a squarish projector a narrower layout is scaled up further, so its text is larger.
function screenFor(root) {
  if (!root.clientWidth) return null;
  if (root.clientWidth < 640) return "narrow";
  const isSquarish = root.matches(".present") && innerWidth < 1.45 * innerHeight;
  return root.clientWidth < 860 || isSquarish ? "medium" : "wide";
}

// The layers that a step of the lesson names stay as they are, and the others step back.
function lightMarks(marks) {
  const lit = marks.map((mark) => `[data-mark="${mark}"]`).join();
  // The two sides and the dashed half list are what every other layer is read against.
  const always = ["left", "right", "yardstick"].map((mark) => `[data-mark="${mark}"]`);
  const others = `[data-mark]:not(${lit}, :has(${lit}), :is(${lit}) *, ${always}, :hover)`;
  lighting.replaceSync(lit && `.lesson:not(.pointed):has(${lit}) ${others} { opacity: 0.55 }`);
}

// Pointing at a word lights the layer that it names, and pointing at a layer lights its words.
document.addEventListener("pointerover", (event) => {
  const target = event.composedPath().find((node) => node.dataset?.mark);
  for (const scope of [document, ...frames]) {
    scope.querySelectorAll("[data-mark]").forEach((node) => node.classList.toggle("lit", node.dataset.mark === target?.dataset.mark));
    scope.classList?.toggle("pointed", target instanceof HTMLElement);
  }
});
