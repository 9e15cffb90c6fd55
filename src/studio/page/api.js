// Requests to the studio's server.

/** @typedef {{center: string, logRadius: number, rotation: number, radius: string}} View */
/** @typedef {{time: number, palette: string, bailout: string}} Keyframe */
/**
 * @typedef {{width: number, height: number, fps: number, duration: number, formula: string,
 *   escapes: boolean, palette: string, bailout: string, keyframes: Keyframe[]}} Scene
 */
/** @typedef {{line: number, column: number, message: string}} Fault */
/** @typedef {{width: number, height: number, top: number, pixels: ImageData}} Piece */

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

/**
 * @param {string} action
 * @param {object} request
 * @param {AbortSignal} [signal]
 */
async function post(action, request, signal) {
  const options = {method: 'POST', headers: {'Content-Type': 'application/json'}, body: JSON.stringify(request), signal};
  const response = await fetch(action, options).catch(() => {
    throw new Error('The studio has stopped. Copy any unsaved text, and start it again.');
  });
  if (response.ok) return response;
  const reason = await response.json().catch(() => ({error: response.statusText}));
  throw new Refusal(reason.error, response.status);
}

/**
 * @param {string} action
 * @param {object} request
 * @returns {Promise<any>}
 */
export async function ask(action, request = {}) {
  return (await post(action, request)).json();
}

/**
 * Passes on each piece of a picture as it arrives.
 * @param {object} request
 * @param {(piece: Piece, view: View) => void} take
 * @param {AbortSignal} [signal]
 */
export async function preview(request, take, signal) {
  const response = await post('preview', request, signal);
  const view = JSON.parse(response.headers.get('X-View') ?? '');
  if (!response.body) return;
  const reader = response.body.getReader();
  let spare = new Uint8Array();

  /** @param {number} length */
  async function read(length) {
    const bytes = new Uint8ClampedArray(length);
    for (let filled = 0; filled < length;) {
      if (spare.length === 0) {
        const next = await reader.read();
        if (next.done) return null;
        spare = next.value;
      }
      const part = spare.subarray(0, length - filled);
      bytes.set(part, filled);
      filled += part.length;
      spare = spare.subarray(part.length);
    }
    return bytes;
  }

  for (let head = await read(16); head; head = await read(16)) {
    const [width, height, top, rows] = new Int32Array(head.buffer);
    const bytes = await read(4 * width * rows);
    if (bytes && !signal?.aborted) take({width, height, top, pixels: new ImageData(bytes, width)}, view);
  }
}
