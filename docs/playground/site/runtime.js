// Python with the library in it, for the worker and for the tests that run under Node.

import createPyodideModule from "./vendor/pyodide/pyodide.asm.js";
import { loadPyodide } from "./vendor/pyodide/pyodide.js";

/** @typedef {Awaited<ReturnType<typeof loadPyodide>>} Python */

/** @param {string} folder Where Pyodide's own files are. */
export function startPython(folder) {
  return loadPyodide({ indexURL: folder, createPyodideModule });
}

/**
 * Unpacks wheels and zip files among the packages.
 * @param {Python} python
 * @param {ArrayBuffer[]} archives
 */
export function install(python, archives) {
  const extractDir = python.pyimport("site").getsitepackages()[0];
  for (const archive of archives) {
    python.unpackArchive(archive, "wheel", { extractDir });
  }
  python.pyimport("importlib").invalidate_caches();
}
