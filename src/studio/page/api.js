// Requests to the studio's server.

/** @typedef {import('./types.js').Piece} Piece */
/** @typedef {import('./types.js').Routes} Routes */
/** @typedef {import('./types.js').Uploads} Uploads */
/** @typedef {import('./types.js').View} View */

export class Refusal extends Error {
  /**
   * @param {string} message
   * @param {number} status
   */
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

/** The scene that this tab edits goes with each request. */
export const tab = {name: ''};

/**
 * @param {string} route
 * @param {string | Blob} body
 * @param {AbortSignal} [signal]
 */
async function send(route, body, signal) {
  const type = typeof body === 'string' ? 'application/json' : 'application/octet-stream';
  const response = await fetch(route, {method: 'POST', headers: {'Content-Type': type}, body, signal}).catch(
    (error) => {
      throw signal?.aborted
        ? error
        : new Error('The studio has stopped. Start it again, and open the address that it prints.');
    },
  );
  if (response.ok) return response;
  const reason = await response.json().catch(() => ({error: response.statusText}));
  throw new Refusal(reason.error, response.status);
}

/**
 * @template {keyof Routes} Route
 * @param {Route} route
 * @param {import('./types.js').Request<Route>} request
 * @param {AbortSignal} [signal]
 */
export function post(route, request, signal) {
  return send(route, JSON.stringify({name: tab.name, ...request}), signal);
}

/**
 * @template {keyof Routes} Route
 * @param {Route} route
 * @param {import('./types.js').Request<Route>} request
 * @returns {Promise<import('./types.js').Reply<Route>>}
 */
export async function ask(route, request) {
  return (await post(route, request)).json();
}

/** Server work that can be stopped. Starting it again stops it too. */
export class Errand {
  constructor() {
    this.name = '';
    this.controller = new AbortController();
    this.busy = 0;
  }

  stop() {
    if (this.controller.signal.aborted) return;
    this.controller.abort();
    if (this.busy > 0) ask('stop', {errand: this.name}).catch(() => {});
  }

  /**
   * Resolves to null if it was stopped.
   * @template T
   * @param {(request: {errand: string}, signal: AbortSignal) => Promise<T>} work
   */
  async run(work) {
    this.stop();
    const {signal} = (this.controller = new AbortController());
    // Each run has a name of its own, so that a late `stop` cannot reach the next.
    this.name = crypto.randomUUID();
    this.busy++;
    try {
      const result = await work({errand: this.name}, signal);
      return signal.aborted ? null : result;
    } catch (error) {
      if (signal.aborted) return null;
      throw error;
    } finally {
      this.busy--;
    }
  }

  /**
   * @template {keyof Routes} Route
   * @param {Route} route
   * @param {import('./types.js').Request<Route>} request
   * @returns {Promise<import('./types.js').Reply<Route> | null>}
   */
  ask(route, request) {
    return this.run(async (errand, signal) => {
      const reply = await (await post(route, {...request, ...errand}, signal)).json();
      return reply.stopped ? null : reply;
    });
  }

  /**
   * Passes on each piece of a picture as it arrives. Resolves to true at the end.
   * @template {'preview' | 'frames'} Route
   * @param {Route} route
   * @param {import('./types.js').Request<Route>} request
   * @param {(piece: Piece, view: View) => void} take
   */
  pictures(route, request, take) {
    return this.run(async (errand, signal) => {
      const response = await post(route, {...request, ...errand}, signal);
      /** @type {View} */
      const view = JSON.parse(response.headers.get('X-View') ?? '');
      const read = readerOf(response);
      for (let head = await read(16); head; head = await read(16)) {
        const [width, height, top, rows] = new Int32Array(head.buffer);
        const bytes = await read(height === 0 ? width : 4 * width * rows);
        if (!bytes || signal.aborted) break;
        if (height === 0) throw new Error(new TextDecoder().decode(bytes));
        take({width, height, top, pixels: new ImageData(bytes, width)}, view);
      }
      return true;
    });
  }
}

/**
 * Gives the next so many bytes, or null at the end.
 * @param {Response} response
 */
function readerOf(response) {
  const reader = response.body?.getReader();
  let spare = new Uint8Array();
  return async (/** @type {number} */ length) => {
    const bytes = new Uint8ClampedArray(length);
    for (let filled = 0; filled < length;) {
      if (spare.length === 0) {
        const next = await reader?.read();
        if (!next || next.done) return null;
        spare = next.value;
      }
      const part = spare.subarray(0, length - filled);
      bytes.set(part, filled);
      filled += part.length;
      spare = spare.subarray(part.length);
    }
    return bytes;
  };
}

/**
 * Sends a file in pieces. A scene comes back as text, and any other file stays in the scene's folder.
 * @template {keyof Uploads} Use
 * @param {File} file
 * @param {Use} use
 * @param {(part: number) => void} onProgress
 * @returns {Promise<Uploads[Use]>}
 */
export async function upload(file, use, onProgress) {
  const pieceBytes = 3 << 20;
  const id = crypto.randomUUID();
  for (let offset = 0; ; offset += pieceBytes) {
    const query = new URLSearchParams({id, use, file: file.name, size: String(file.size), offset: String(offset)});
    const response = await send(`upload?${query}`, file.slice(offset, offset + pieceBytes));
    if (offset + pieceBytes >= file.size) return response.json();
    onProgress(offset / file.size);
  }
}
