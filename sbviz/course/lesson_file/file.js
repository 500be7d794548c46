// Stands in for the server: it looks each pick up among the states that states.py listed.

const byId = (id) => document.getElementById(id);
const LESSON = JSON.parse(byId("lesson").textContent);
const GLOSSARY = "glossary";
const NOTES = {
  unlisted: "This file does not hold that click. The sbviz app does more.",
  offCase: "That move is not part of this file's worked case. The sbviz app lets you try it.",
  workedCase: "This file holds a worked case of this challenge. The sbviz app lets you try every move.",
  summary: "The sbviz app does more: it solves your own numbers, and draws these pictures for them.",
};

let here; // The stop, its deal with all its states, and the state and card on screen.
let glossary; // Its parts, while it is open.
let layout = innerWidth < 700 ? "narrow" : "wide"; // A guess, until a picture reports its room.
let isPresenting = new URLSearchParams(location.search).get("present") === "1";
let latestVisit;
const hosts = new Map();

// The packed parts follow this script, so that a stop is drawn before the rest of the file has come.
function arrived(name) {
  return new Promise((done) => {
    const look = () => {
      const part = byId(`packed-${name}`);
      if (part?.nextSibling) watcher.disconnect(), done(part.textContent);
    };
    const watcher = new MutationObserver(look);
    watcher.observe(document.body, { childList: true });
    look();
  });
}

async function unpacked(name) {
  const binary = atob(await arrived(name));
  const bytes = new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i));
  return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("deflate"))).json();
}

// A frame is put together only when a component reads it.
function withFrames(data, { tags, runs, frames }) {
  const lookedUp = (steps, table, at = 0) => steps.split(" ").map((step) => table[(at += Number(step))]);
  const frame = (number) => lookedUp(frames[number], runs).flatMap((run) => lookedUp(run, tags)).join("<");
  const visit = (value) => {
    if (!value || typeof value !== "object") return;
    Object.values(value).forEach(visit);
    const number = value.svg;
    if (typeof number === "number") Object.defineProperty(value, "svg", { get: () => frame(number), enumerable: true });
  };
  const copy = structuredClone(data);
  visit(copy);
  return copy;
}

function hostFor(kind, data) {
  if (kind === "html") return element("div", { innerHTML: data.html });
  return element("div", { "data-testid": "stLayoutWrapper" }, element("div", { className: kind === "dial" ? "st-key-dial-row" : "" }));
}

function stamped(kind, data) {
  return { ...data, kind, message: 0, screen: layout, present: isPresenting, lesson: !glossary };
}

// A part that stays keeps its element, so that its marks glide and the focus is not lost.
function drawParts(parts) {
  const keys = parts.map(([kind, data]) => `${kind} ${data.name ?? data.html}`);
  for (const [key, host] of hosts) if (!keys.includes(key)) host.remove(), hosts.delete(key);
  parts.forEach(([kind, data], index) => {
    const host = hosts.get(keys[index]) ?? hostFor(kind, data);
    hosts.set(keys[index], host);
    const there = byId("parts").children[index];
    if (there !== host) byId("parts").insertBefore(host, there ?? null);
    if (kind !== "html") mount(host.firstChild, stamped(kind, data));
  });
}

function drawGlossary(parts) {
  drawParts(parts);
  const wanted = byId("glossary-head").querySelector("input").value.trim().toLowerCase();
  const terms = [...byId("parts").querySelectorAll(".sb-terms > div")];
  terms.forEach((term) => (term.hidden = !term.firstChild.textContent.toLowerCase().includes(wanted)));
  byId("limit").textContent = terms.every((term) => term.hidden) ? "No term mentions that." : "";
}

function draw() {
  const size = layout === "narrow" ? "narrow" : "wide";
  byId("present").media = isPresenting ? "screen" : "not all";
  byId("card").hidden = Boolean(glossary);
  byId("glossary-head").hidden = !glossary;
  if (glossary) return drawGlossary(glossary[size]);
  const { deal, card, note } = here;
  const feedback = note ? `${card.feedback} <i>${note}</i>` : card.feedback;
  recordWork(card.work);
  mount(byId("card").firstChild, stamped("card", { ...card, feedback, exit: "Glossary" }));
  drawParts(deal.states[here.state][size].map((number) => deal.parts[number]).map(([kind, part]) => [kind, withFrames(part, deal)]));
  byId("limit").textContent = card.isSummary ? NOTES.summary : deal.isWorkedCase ? NOTES.workedCase : "";
  document.title = `${card.title} · sbviz`;
}

// Reads "1,024", "−3", "12 pairs" and "8.0". Any answer that has no card of its own gets its stand-in's.
function typedPick(text, picks) {
  const number = text.replace(/[,\s]/g, "").replace(/^[−–]/, "-").match(/^\+?(-?\d+)(\.0*)?\p{L}*$/u);
  if (!number) return `answer=${LESSON.standIns.text}`;
  const pick = `answer=${BigInt(number[1])}`;
  return pick in picks ? pick : `answer=${LESSON.standIns.number}`;
}

// What the components ask of their host. Here every action is answered at once.
const isNewest = () => true;
const settled = async () => {};

function reportScreen(screen) {
  layout = screen;
  requestAnimationFrame(draw);
}

function navigate(action) {
  const stop = action.do === "next stop" ? here.card[action.by > 0 ? "next" : "previous"] : action.stop;
  if (action.do === "leave") location.hash = GLOSSARY;
  else if (stop) stop === here.name ? visit() : (location.hash = stop);
  else if (action.changes && !glossary) follow(new URLSearchParams(action.changes));
  return 0;
}

function follow(changes) {
  if (changes.has("deal")) return visit(here.number + 1);
  if (changes.has("present")) return (isPresenting = !isPresenting), draw();
  const { deal, state } = here;
  const { picks } = deal.states[state];
  const typed = here.card.typed !== null ? changes.get("answer") : null;
  const pick = typed ? typedPick(typed, picks) : [...changes].map((change) => change.join("=")).join("&");
  const [step, number] = picks[pick] ?? [];
  here.note = number === undefined && (deal.isWorkedCase ? NOTES.offCase : NOTES.unlisted);
  if (!here.note) {
    const card = { ...deal.cards[0], ...deal.cards[number] };
    card.work = { ...card.work, slip: card.work.slip && `${state} ${pick}` };
    if (typed) card.feedback = card.feedback.replace(LESSON.standIns.text, () => element("i", {}, typed.slice(0, 40)).innerHTML);
    Object.assign(here, { card, state: state + step });
  }
  draw();
}

// Opens what the address names, on the deal `wanted` or a random one.
async function visit(wanted) {
  const asked = location.hash.slice(1) || LESSON.first;
  const known = Object.hasOwn(LESSON.merged, asked) ? LESSON.merged[asked] : asked;
  const name = Object.hasOwn(LESSON.stops, known) ? known : LESSON.first;
  const deals = LESSON.stops[name];
  const number = (wanted ?? Math.floor(Math.random() * deals)) % deals;
  const isBack = glossary && here?.name === name;
  const mine = (latestVisit = unpacked(asked === GLOSSARY ? GLOSSARY : `${name}-${number}`));
  const content = await mine;
  if (mine !== latestVisit) return;
  glossary = asked === GLOSSARY ? content : null;
  if (!glossary && !isBack) here = { name, number, deal: content, state: 0, card: content.cards[0] };
  if (glossary) document.title = "Glossary · sbviz";
  notify(glossary || name === known ? "" : "The link names a stop that this lesson does not have, so here is the first.");
  byId("glossary-head").querySelector("a").hash = here?.name ?? LESSON.first;
  if (wanted === undefined) drawParts([]), scrollTo(0, 0);
  draw();
}

function notify(words) {
  Object.assign(byId("notice"), { textContent: words, hidden: !words });
}

// Printing cannot wait for the notes to be unpacked, so that is done beforehand.
async function prepareNotes() {
  const [notes, { wide }] = await Promise.all([unpacked("notes"), unpacked(GLOSSARY)]);
  const terms = wide.map(([, { svg, html }]) => svg ?? html).join("");
  const title = "<h1>Beating meet-in-the-middle for Subset Balancing</h1><p>Lecture notes, made with sbviz, on Randolph and Węgrzycki, arXiv:2511.10823.</p>";
  const fill = () => (byId("notes").innerHTML ||= `${title}${notes}<h2>Glossary</h2>${terms}`);
  addEventListener("beforeprint", fill);
  matchMedia("print").addEventListener("change", fill);
  byId("notes").dataset.ready = "";
}

addEventListener("hashchange", () => visit());
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", draw);
byId("glossary-head").oninput = draw;
if (window.DecompressionStream) visit().then(() => setTimeout(prepareNotes, 100));
else notify("This browser is too old for the lesson. Open it in one from 2024 or later.");
