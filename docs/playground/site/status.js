// The line under the question, which says what is going on.

import { find, part } from "./dom.js";

const bar = find("progress", HTMLProgressElement);
const stop = find("stop", HTMLButtonElement);

/** What the worker is loading, and what the page waits for; each empty if nothing. */
let loading = "";
let task = "";

/** @param {string} words */
function show(words) {
  part("status").textContent = (task && loading) || task || words || loading;
  part("status").classList.remove("unseen");
  part("stage").textContent = "";
  bar.hidden = !(loading || task);
  bar.removeAttribute("value");
  if (!task && document.activeElement === stop) part("equation").focus();
  stop.disabled = !task;
}

/** @param {string} words */
export function begin(words) {
  task = words;
  show("");
}

/**
 * @param {string} words
 * @param {boolean} isRepeated Whether the page shows them already, so that they are only spoken.
 */
export function end(words, isRepeated = false) {
  task = "";
  show(words);
  part("status").classList.toggle("unseen", isRepeated);
}

/** @param {import("./solver.js").News} news */
export function hear({ progress, loading: now = "" }) {
  const words = part("status").textContent ?? "";
  const lasting = words === loading ? "" : words;
  if (now !== loading) {
    loading = now;
    show(lasting || (now ? "" : "Ready."));
  }
  if (!progress || !task) return;
  part("stage").textContent = progress.stage;
  if (progress.share === null) bar.removeAttribute("value");
  else bar.value = progress.share;
}
