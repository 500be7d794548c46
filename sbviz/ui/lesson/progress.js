// Which stops have been earned. It is kept in this browser, or only in memory where storage is blocked.

const PROGRESS_KEY = "sbviz.progress";
let unstoredProgress;

// `done` lists the ticks, `last` and `part` name the step seen last, and `cleared` holds ticks for Undo.
function readProgress() {
  const stored = unstoredProgress ?? readStored(() => localStorage, PROGRESS_KEY);
  return Array.isArray(stored?.done) ? stored : { done: [] };
}

function writeProgress(progress) {
  unstoredProgress = writeStored(() => localStorage, PROGRESS_KEY, progress) ? null : progress;
}

function clearProgress() {
  writeProgress({ done: [], cleared: readProgress().done });
}

function undoClearing() {
  const { cleared, ...progress } = readProgress();
  writeProgress({ ...progress, done: [...new Set([...cleared, ...progress.done])] });
}

// Notes the step as the last one seen, and grants the stop's tick unless that took Reveal or too many slips.
function recordWork(work) {
  const progress = { ...readProgress(), last: work.stop, part: work.part };
  if (work.attempt) {
    const attempt = (progress.attempt = attemptAfter(progress.attempt, work));
    const isEarned = work.isSolved && !attempt.sawAnswer && attempt.slips.length <= work.allowance;
    if (isEarned && !progress.done.includes(work.stop)) progress.done = [...progress.done, work.stop];
  }
  writeProgress(progress);
}

// The attempt is stored too, so that neither a reload nor Back forgets a slip.
function attemptAfter(earlier, work) {
  const name = `${work.stop} ${work.attempt}`;
  const { slips, missed, sawAnswer } = earlier?.name === name ? earlier : { slips: [], missed: [], sawAnswer: false };
  const withNew = (list, item) => (item && !list.includes(item) ? [...list, item] : list);
  return {
    name,
    slips: withNew(slips, work.slip),
    missed: withNew(missed, work.tone === "wrong" && work.question),
    sawAnswer: sawAnswer || work.tone === "shown" || (work.tone === "right" && missed.includes(work.question)),
  };
}
