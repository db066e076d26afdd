// Joins the form, the link, the worker and the answer.

import { copy, download, expand, find, make, part } from "./dom.js";
import { matrixName, setUpGrid, takeWaiting } from "./grid.js";
import { fromLink, NAMES, toLink } from "./link.js";
import { showAnswer, showFault, showGlance, showOutcome, showReport } from "./render.js";
import { Solver } from "./solver.js";
import * as status from "./status.js";

/**
 * @typedef {import("./link.js").Request} Request
 * @typedef {import("./render.js").Answer} Answer
 * @typedef {{name: string, matrix: string, labels: string, remarks: string[]}} Dropped
 * @typedef {Dropped | {valid: boolean, report: string}} Opened
 */

const form = find("question", HTMLFormElement);
const box = find("equation", HTMLTextAreaElement);
const chooser = find("file", HTMLInputElement);
const options = find("options", HTMLDetailsElement);
const narrow = matchMedia("(max-width: 44rem)");

/** About so many pixels are taken by a digit, and by all that stands beside a matrix. */
const [DIGIT, MARGINS] = [10, 110];

/** @param {string} name */
const input = (name) => /** @type {HTMLInputElement} */ (form.elements.namedItem(name));

/** @type {{request: Request, more: number, answer: Answer} | null} What is on the page. */
let shown = null;
/** @type {string | null} The name of the last matrix that the page wrote into the box. */
let given = null;

const solver = new Solver((news) => {
  status.hear(news);
  if (news.failure !== undefined) fail({ message: `the solver has failed: ${news.failure}` });
});

/** @param {import("./render.js").Fault} fault */
function fail(fault) {
  status.end("");
  if (fault.input && fault.input !== "equation") options.open = true;
  showFault(fault, fault.input ? input(fault.input) : null);
  part("error").scrollIntoView({ block: "nearest" });
}

/**
 * @template T
 * @param {string} words What the page says meanwhile.
 * @param {object} message
 * @param {Uint8Array} [file]
 * @returns {Promise<T | null>} Null after an error, or if it was stopped.
 */
async function ask(words, message, file) {
  part("error").hidden = true;
  for (const name of NAMES) input(name).ariaInvalid = null;
  status.begin(words);
  const reply = /** @type {T & {error?: import("./render.js").Fault} | null} */ (
    await solver.ask(message, file)
  );
  if (reply?.error) fail(reply.error);
  return reply?.error ? null : reply;
}

/**
 * @param {Request} request
 * @param {number} more
 * @param {boolean} steps
 */
async function answer(request, more, steps) {
  const width = Math.floor((form.clientWidth - MARGINS) / DIGIT);
  /** @type {Answer | null} */
  const found = await ask("Solving…", { ...request, action: "solve", more, steps, width });
  if (!found) return;
  const isNew = part("answer").hidden;
  if (!found.goesOn && document.activeElement === part("more")) part("show-steps").focus();
  shown = { request, more, answer: found };
  expand(part("show-steps"), steps);
  showAnswer(found);
  status.end(found.verdict, true);
  if (isNew && narrow.matches) part("answer").scrollIntoView({ block: "start" });
  else if (isNew) part("summary").scrollIntoView({ block: "nearest" });
  if (!part("glance").hasChildNodes()) glance(request);
}

/**
 * It comes after the answer, and gives way to whatever is asked meanwhile.
 * @param {Request} request
 */
async function glance(request) {
  const reply = /** @type {{glance?: import("./render.js").Glance[]} | null} */ (
    await solver.ask({ ...request, action: "glance" })
  );
  showGlance(reply?.glance ?? [], request.field ?? "", (field) => {
    fill({ ...request, field });
    part("solve").focus();
    solve();
  });
}

function solve() {
  const waiting = takeWaiting();
  if (waiting) define(waiting);
  part("answer").hidden = part("checked").hidden = true;
  if (box.value.split("\n").every((line) => !line.trim() || line.startsWith(`${given} = [`))) {
    solver.stop();
    box.focus();
    const which = box.value.trim()
      ? ` above the matrix, such as X^2 = ${given}`
      : ", or choose an example";
    return fail({ message: `there is no equation yet; type one${which}` });
  }
  /** @type {Request} */
  const request = Object.fromEntries(NAMES.map((name) => [name, input(name).value]));
  if (location.hash !== toLink(request)) history.pushState(null, "", toLink(request));
  part("glance").replaceChildren();
  part("outcome").replaceChildren();
  answer(request, 0, false);
}

/** @param {Request} request */
function fill(request) {
  for (const name of NAMES) input(name).value = request[name] ?? "";
  showOptions();
}

/** Folded options still say what they hold. Labels are offered once there are some. */
function showOptions() {
  const chosen = NAMES.slice(1, -1).map((name) => input(name).value.trim());
  const words = chosen.filter(Boolean).join(", ");
  part("chosen").textContent = words && `: ${words}`;
  part("labelled").hidden = !input("labels").value;
}

function followLink() {
  try {
    const request = fromLink(location.hash);
    if (!request.equation) return;
    fill(request);
    history.replaceState(null, "", toLink(request));
  } catch {
    return fail({ message: "this link is damaged, or was cut short" });
  }
  scrollTo(0, 0);
  solve();
}

/**
 * It takes the place of an earlier line that gives this name.
 * @param {string} matrix
 * @param {string} name
 * @param {string[]} remarks
 */
function define(matrix, name = matrixName(), remarks = []) {
  given = name;
  const lines = box.value.trim().split("\n");
  const others = lines.filter((line) => !(line.startsWith(`${name} = [`) && line.endsWith("]")));
  box.value = [others.join("\n"), `${name} = ${matrix}`].join("\n");
  box.focus();
  if (!others.join("")) box.setSelectionRange(0, 0);
  status.end([`The matrix is in the box, as ${name}.`, ...remarks].join(" "));
}

/** @param {File | undefined} file */
async function open(file) {
  if (!file) return;
  const bytes = await file.arrayBuffer().catch(() => null);
  if (!bytes) return fail({ message: `${file.name} cannot be read` });
  const about = { equation: box.value, field: input("field").value, name: matrixName() };
  const message = { ...about, action: "open", file: file.name };
  /** @type {Opened | null} */
  const opened = await ask(`Reading ${file.name}…`, message, new Uint8Array(bytes));
  if (!opened) return;
  if ("matrix" in opened) {
    input("labels").value = opened.labels;
    showOptions();
    return define(opened.matrix, opened.name, opened.remarks);
  }
  part("answer").hidden = true;
  showReport(opened);
  status.end(opened.report.split("\n")[0] ?? "", true);
}

async function certify() {
  /** @type {{certificate: string} | null} */
  const reply = await ask("Writing the certificate…", { ...shown?.request, action: "certify" });
  if (!reply) return;
  download("certificate.json", reply.certificate);
  status.end("The certificate is saved. Drop it on this page to check it.");
}

async function check() {
  const candidate = find("candidate", HTMLInputElement).value;
  part("outcome").replaceChildren();
  /** @type {import("./render.js").Outcome | null} */
  const outcome = await ask("Checking…", { ...shown?.request, action: "check", candidate });
  if (!outcome) return;
  showOutcome(outcome);
  status.end("");
}

async function showGallery() {
  /** @type {{title: string, request: Request}[]} */
  const examples = await (await fetch("gallery.json")).json();
  for (const { title, request } of examples) {
    const { equation, ...options } = request;
    const beside = Object.entries(options).map((pair) => pair.join(" "));
    const code = make("code", {}, [`${equation}\n${beside.join(", ")}`]);
    const link = make("a", { href: toLink(request) }, [title, code]);
    link.onclick = () => (link.hash === location.hash ? followLink() : undefined);
    part("gallery").append(make("li", {}, [link]));
  }
}

form.onsubmit = (event) => {
  event.preventDefault();
  solve();
};
options.onchange = showOptions;
narrow.onchange = () => (options.open = !narrow.matches);
part("checking").onsubmit = (event) => {
  event.preventDefault();
  check();
};
box.onkeydown = (event) => {
  if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
  event.preventDefault();
  solve();
};
part("stop").onclick = () => {
  solver.stop();
  status.end("Stopped.");
};
part("more").onclick = () =>
  shown && answer(shown.request, shown.more + 1, shown.answer.steps !== null);
part("show-steps").onclick = () =>
  shown && answer(shown.request, shown.more, shown.answer.steps === null);
part("show-python").onclick = () => expand(part("show-python"));
part("certify").onclick = certify;

for (const kind of /** @type {const} */ (["text", "latex", "python", "link"])) {
  const button = part(`copy-${kind}`);
  const label = button.textContent;
  button.onclick = async () => {
    if (!shown) return;
    const link = new URL(toLink(shown.request), location.href).href;
    try {
      await copy(kind === "link" ? link : shown.answer[kind]);
      button.textContent = "Copied";
      setTimeout(() => (button.textContent = label), 1500);
    } catch (error) {
      showFault({ message: String(error) }, null);
    }
  };
}

part("open").onclick = () => chooser.click();
chooser.onchange = () => {
  open(chooser.files?.[0]);
  chooser.value = "";
};
document.ondragover = document.ondrop = (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.toggle("dropping", event.type === "dragover");
  if (event.type === "drop") open(event.dataTransfer.files[0]);
};
document.ondragleave = () => document.body.classList.remove("dropping");

addEventListener("hashchange", followLink);
options.open = !narrow.matches;
setUpGrid(define);
showGallery();
followLink();
