// A question as the part of a link after the #. That part never reaches a server.

export const NAMES = /** @type {const} */ ([
  "equation",
  "field",
  "modulus",
  "size",
  "where",
  "labels",
]);

/** @typedef {Partial<Record<(typeof NAMES)[number], string>>} Request */

/** @param {Request} request */
export function toLink(request) {
  const pairs = NAMES.filter((name) => request[name]).map((name) => {
    // A forum may end a link at a bracket, or take a star for emphasis.
    const encoded = encodeURIComponent(request[name] ?? "").replace(
      /[!'()*]/g,
      (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`,
    );
    return `${name}=${encoded}`;
  });
  return `#${pairs.join("&")}`;
}

/**
 * Any other name in the link is ignored. A damaged link throws a URIError.
 * @param {string} hash
 * @returns {Request}
 */
export function fromLink(hash) {
  const pairs = hash
    .slice(1)
    .split(/&(?=\w+=)/)
    .map((pair) => pair.split(/=(.*)/s));
  // A + is a space only in a link that a program has encoded throughout as a form is.
  const isForm = pairs.every(([, value = ""]) => /^[\w%+.*~-]*$/.test(value) && !/%20/.test(value));
  const known = pairs.filter(([name]) => NAMES.some((each) => each === name));
  return Object.fromEntries(
    known.map(([name, value = ""]) => [
      name,
      decodeURIComponent(isForm ? value.replaceAll("+", " ") : value),
    ]),
  );
}
