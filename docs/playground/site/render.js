// Sets the library's replies. Its words stay text, and KaTeX trusts none of its mathematics.

import { make, part } from "./dom.js";
import katex from "./vendor/katex/katex.js";

/**
 * @typedef {["words" | "inline" | "display" | "plain", string]} Piece
 *
 * @typedef {object} Answer
 * @property {string} verdict
 * @property {Piece[][][]} blocks The summary, then each solution, in paragraphs.
 * @property {Piece[][] | null} steps
 * @property {boolean} goesOn
 * @property {boolean} hasCertificate
 * @property {string} text
 * @property {string} latex
 * @property {string} python
 *
 * @typedef {{valid: boolean, paragraphs: Piece[][]}} Outcome What a check has found.
 * @typedef {{field: string, verdict: string}} Glance
 * @typedef {{message: string, input?: string | null, index?: number | null}} Fault
 */

const AROUND = 40;

/** @param {Piece} piece */
function set([kind, content]) {
  if (kind === "words") return content;
  if (kind === "plain") return make("pre", { className: "wide" }, [content]);
  const displayMode = kind === "display";
  const holder = displayMode ? make("div", { className: "wide" }) : make("span");
  katex.render(content, holder, { displayMode, trust: false, strict: false, throwOnError: false });
  return holder;
}

/** @param {Piece[]} pieces */
const paragraph = (pieces) => make("div", { className: "paragraph" }, pieces.map(set));

/** @param {Answer} answer */
export function showAnswer({ blocks: [summary = [], ...others], ...answer }) {
  part("summary").replaceChildren(...summary.map(paragraph));
  part("solutions").replaceChildren(
    ...others.map((block) =>
      make("div", { className: block.length > 1 ? "solution" : "" }, block.map(paragraph)),
    ),
  );
  part("argument").replaceChildren(...(answer.steps ?? []).map(paragraph));
  part("python").textContent = answer.python;
  part("more").hidden = !answer.goesOn;
  part("certify").hidden = !answer.hasCertificate;
  part("answer").hidden = false;
  for (const wide of part("answer").querySelectorAll(".wide")) {
    if (wide.scrollWidth > wide.clientWidth) wide.setAttribute("tabindex", "0");
  }
}

/** @param {Outcome} outcome */
export function showOutcome({ valid, paragraphs }) {
  part("outcome").className = valid ? "valid" : "";
  part("outcome").replaceChildren(...paragraphs.map(paragraph));
}

/**
 * @param {Glance[]} fields
 * @param {string} chosen
 * @param {(field: string) => void} choose
 */
export function showGlance(fields, chosen, choose) {
  const buttons = fields.map(({ field, verdict }) => {
    const onclick = () => choose(field === chosen ? "" : field);
    const ariaPressed = String(field === chosen);
    return make("button", { type: "button", ariaPressed, onclick }, [verdict]);
  });
  part("glance").replaceChildren(...buttons);
}

/**
 * @param {Fault} fault
 * @param {HTMLInputElement | HTMLTextAreaElement | null} input The one that it points into.
 */
export function showFault({ message, index }, input) {
  /** @type {HTMLElement[]} */
  const shown = [make("p", {}, [make("strong", {}, ["Error: "]), message])];
  if (input && typeof index === "number") {
    const letters = [...input.value];
    const before = letters.slice(Math.max(0, index - AROUND), index).join("");
    const after = letters.slice(index + 1, index + AROUND).join("");
    const here = letters[index] ?? " ";
    shown.push(make("pre", {}, [before, make("mark", {}, [here]), after]));
    const start = letters.slice(0, index).join("").length;
    input.ariaInvalid = "true";
    input.focus();
    input.setSelectionRange(start, start);
  }
  part("error").replaceChildren(...shown);
  part("error").hidden = false;
}

/** @param {{valid: boolean, report: string}} checked */
export function showReport({ valid, report }) {
  const [title = "", ...lines] = report.split("\n");
  part("checked-title").textContent = title;
  part("checked-title").className = valid ? "valid" : "";
  part("report").textContent = lines.join("\n");
  part("report").hidden = !lines.length;
  part("checked").hidden = false;
}
