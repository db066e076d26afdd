// A small grid, for those who would rather fill in a matrix.

import { expand, find, make, part } from "./dom.js";

const MOST = 6;
const name = find("grid-name", HTMLInputElement);
const sides = ["grid-rows", "grid-columns"].map((id) => find(id, HTMLInputElement));

/** An entry outlives a change of the shape. */
const cells = Array.from({ length: MOST }, (_, i) =>
  Array.from({ length: MOST }, (_, j) =>
    make("input", { placeholder: "0", ariaLabel: `Row ${i + 1}, column ${j + 1}` }),
  ),
);

function shown() {
  const [rows, columns] = sides.map((side) =>
    Math.min(MOST, Math.max(1, Math.floor(side.valueAsNumber) || 1)),
  );
  return cells.slice(0, rows).map((row) => row.slice(0, columns));
}

function draw() {
  const rows = shown();
  part("cells").style.setProperty("--columns", String(rows[0]?.length));
  part("cells").replaceChildren(...rows.flat());
}

/**
 * Brackets keep a comma or a space from making two entries of one.
 * @param {HTMLInputElement} cell
 */
function entry(cell) {
  const typed = cell.value.trim() || "0";
  return /[\s,;&[\]]/.test(typed) ? `(${typed})` : typed;
}

/** The name that a matrix from the grid gets. */
export const matrixName = () => name.value.trim() || "A";

function matrix() {
  const rows = shown().map((row) => `[${row.map(entry).join(", ")}]`);
  return `[${rows.join(", ")}]`;
}

/** Whether an entry was typed since the matrix last went into the box. */
let isWaiting = false;

/** Returns the matrix that was filled in and is not yet in the box, once. */
export function takeWaiting() {
  if (!isWaiting || part("grid").hidden) return null;
  isWaiting = false;
  return matrix();
}

/** @param {(matrix: string) => void} use */
export function setUpGrid(use) {
  const finish = () => {
    isWaiting = false;
    use(matrix());
  };
  part("cells").oninput = () => (isWaiting = true);
  for (const side of sides) side.oninput = draw;
  part("show-grid").onclick = () => expand(part("show-grid"));
  part("use-grid").onclick = finish;
  part("grid").onkeydown = (event) => {
    if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    finish();
  };
  draw();
}
