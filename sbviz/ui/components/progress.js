// Which stops have been earned. It is kept in this browser, or only in memory where storage is blocked.

const PROGRESS_KEY = "sbviz.progress";
let unstoredProgress, attempt;

function readProgress() {
  const { done, last } = unstoredProgress ?? readStored(() => localStorage, PROGRESS_KEY) ?? {};
  return Array.isArray(done) ? { done, last } : { done: [] };
}

function writeProgress(progress) {
  unstoredProgress = writeStored(() => localStorage, PROGRESS_KEY, progress) ? null : progress;
}

function clearProgress() {
  writeProgress({ done: [] });
}

// Notes the stop as the last one seen, and grants its tick unless that took Reveal or too many slips.
function recordWork(work) {
  const name = `${work.stop} ${work.attempt}`;
  if (attempt?.name !== name) attempt = { name, slips: new Set(), sawAnswer: false };
  if (work.slip) attempt.slips.add(work.slip);
  attempt.sawAnswer ||= work.isShown;
  const isEarned = work.isSolved && !attempt.sawAnswer && attempt.slips.size <= work.allowance;
  const { done } = readProgress();
  writeProgress({ done: isEarned && !done.includes(work.stop) ? [...done, work.stop] : done, last: work.stop });
}
