// Runs the library, away from the page. A message reaches Python as an argument, never as source.

import { install, startPython } from "./runtime.js";

/** @param {import("./solver.js").News} news */
const tell = (news) => postMessage(news);

/** @param {string} path */
async function fetched(path) {
  const response = await fetch(path);
  if (!response.ok) throw new Error(`${path} could not be loaded (${response.status})`);
  return response;
}

/** @param {string} group */
async function archives(group) {
  /** @type {Record<string, string[]>} */
  const packages = await (await fetched("polymateq.json")).json();
  const paths = packages[group] ?? [];
  return Promise.all(paths.map(async (path) => (await fetched(path)).arrayBuffer()));
}

async function start() {
  tell({ loading: "Loading Python and the solver, 14 MB the first time…" });
  const folder = new URL("vendor/pyodide/", import.meta.url).href;
  const [python, core] = await Promise.all([startPython(folder), archives("core")]);
  tell({ loading: "Starting the solver…" });
  install(python, core);
  const { reply } = python.pyimport("polymateq._web.replies");
  const { bytes } = python.pyimport("builtins");

  let due = 0;
  let last = "";
  /** @type {(stage: string, done: number, total?: number) => void} */
  const progress = (stage, done, total) => {
    if (stage === last && performance.now() < due) return;
    [last, due] = [stage, performance.now() + 100];
    tell({ progress: { stage, share: total ? Number(done) / Number(total) : null } });
  };

  /** @param {MessageEvent<{message: object, file: Uint8Array}>} event */
  async function answer({ data }) {
    const file = bytes(python.toPy(data.file));
    const ask = () => JSON.parse(reply(JSON.stringify(data.message), file, progress));
    let found = ask();
    if (found.needs) {
      tell({ loading: "Loading SymPy, which this needs, 7 MB…" });
      install(python, await archives(found.needs));
      found = ask();
    }
    file.destroy();
    tell({ reply: found });
  }

  self.onmessage = (event) => answer(event).catch(fail);
  tell({ ready: true });
}

/** @param {unknown} error */
function fail(error) {
  tell({ failure: String(error).trim().split("\n").at(-1) ?? "" });
}

start().catch(fail);
