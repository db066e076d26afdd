// The page's end of the worker. It has one job at a time, and a new one displaces the old.

/**
 * @typedef {object} News What the worker says.
 * @property {string} [loading]
 * @property {boolean} [ready]
 * @property {{stage: string, share: number | null}} [progress]
 * @property {unknown} [reply]
 * @property {string} [failure]
 *
 * @typedef {object} Job
 * @property {{message: object, file: Uint8Array}} data
 * @property {(reply: unknown) => void} settle With null, if it was stopped or displaced.
 */

/** A running job gets so many milliseconds to end, before its worker is replaced. */
const GRACE = 500;

export class Solver {
  /** @type {Worker | null} */
  #worker = null;
  #isReady = false;
  /** @type {Job | null} The one whose reply is wanted. */
  #wanted = null;
  /** @type {Job | null} */
  #running = null;
  #listener;

  /** @param {(news: News) => void} listener */
  constructor(listener) {
    this.#listener = listener;
    this.#start();
  }

  /**
   * @param {object} message
   * @param {Uint8Array} file
   * @returns {Promise<unknown>} Null if it was stopped or displaced.
   */
  ask(message, file = new Uint8Array()) {
    this.stop();
    if (!this.#worker) this.#start();
    return new Promise((settle) => {
      this.#wanted = { data: { message, file }, settle };
      this.#dispatch();
    });
  }

  /** Nothing can interrupt a call into FLINT, so the whole worker goes. */
  stop() {
    this.#finish(null);
    const running = this.#running;
    setTimeout(() => {
      if (running && running === this.#running) this.#start();
    }, GRACE);
  }

  #start() {
    this.#end();
    this.#worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    this.#worker.onmessage = (event) => this.#hear(event.data);
    this.#worker.onerror = (event) => this.#hear({ failure: event.message || "it did not load" });
  }

  #end() {
    this.#worker?.terminate();
    [this.#worker, this.#isReady, this.#running] = [null, false, null];
  }

  #dispatch() {
    if (!this.#isReady || this.#running || !this.#wanted) return;
    this.#running = this.#wanted;
    this.#worker?.postMessage(this.#running.data);
  }

  /** @param {unknown} reply */
  #finish(reply) {
    this.#wanted?.settle(reply);
    this.#wanted = null;
  }

  /** @param {News} news */
  #hear(news) {
    const isStale = this.#running !== null && this.#running !== this.#wanted;
    if (news.failure !== undefined) {
      if (isStale) return this.#start();
      this.#end();
      this.#finish(null);
    } else if (news.reply !== undefined) {
      if (!isStale) this.#finish(news.reply);
      this.#running = null;
    }
    this.#isReady ||= Boolean(news.ready);
    if (!isStale) this.#listener(news);
    this.#dispatch();
  }
}
