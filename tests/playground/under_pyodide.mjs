// node under_pyodide.mjs SITE WHEELS [pytest's arguments]: the tests, on the library of a built site.

import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const [site, wheels, ...words] = process.argv.slice(2);
const { install, startPython } = await import(pathToFileURL(join(site, "runtime.js")).href);
const python = await startPython(resolve(site, "vendor", "pyodide"));
const own = Object.values(JSON.parse(readFileSync(join(site, "polymateq.json"), "utf8"))).flat();
const files = [...own.map((f) => join(site, f)), ...readdirSync(wheels).map((f) => join(wheels, f))];
install(
  python,
  files.map((file) => new Uint8Array(readFileSync(file)).buffer),
);
python.mountNodeFS("/project", fileURLToPath(new URL("../..", import.meta.url)));
python.FS.chdir("/project");
python.pyimport("sys").dont_write_bytecode = true;
const options = ["-p", "no:cacheprovider", "-p", "no:faulthandler", "--capture=sys"];
process.exitCode = Number(python.pyimport("pytest").main(python.toPy([...options, ...words])));
