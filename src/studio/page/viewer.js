// A picture that can be explored. A gesture moves what is already drawn at once, and the server then draws the new view.
//
// The page never holds a coordinate as a number. It keeps the last view that the server named, and a
// matrix that takes today's screen to that view's screen, in radii from the middle.

import {Errand} from './api.js';
import {contextOf, make} from './dom.js';
import {listenForGestures} from './gestures.js';
import {toast} from './toast.js';

/** @typedef {import('./types.js').Camera} Camera */
/** @typedef {import('./types.js').View} View */
/** @typedef {{canvas: HTMLCanvasElement, matrix: DOMMatrix}} Layer */

export class Viewer {
  /**
   * @param {HTMLCanvasElement} canvas It fills its parent as far as its shape allows.
   * @param {{onMove?: () => void, onView?: (view: View) => void, onSharp?: () => void, tilts?: boolean}} listeners
   */
  constructor(canvas, listeners) {
    this.canvas = canvas;
    this.listeners = listeners;
    /** @type {import('./types.js').Subject | null} The request, but for the camera and the size. */
    this.subject = null;
    this.aspect = 16 / 9;
    /** @type {View | null} Null while the camera is the scene's own. */
    this.view = null;
    this.matrix = new DOMMatrix();
    /** Degrees of tilt, added to the view's. */
    this.lean = 0;
    /** @type {Layer[]} Oldest first. */
    this.layers = [];
    /** @type {import('./types.js').Point | undefined} On the newest layer. */
    this.mark = undefined;
    /** @type {{since: DOMMatrix, lean: number, startedAt: number, seen: boolean} | null} */
    this.request = null;
    this.errand = new Errand();
    this.stale = false;
    this.cuts = 0;
    this.shown = '';
    new ResizeObserver(() => this.fit() && this.refresh()).observe(canvas.parentElement ?? canvas);
    listenForGestures(
      canvas,
      (step) => this.move(step),
      (degrees) => listeners.tilts && this.tilt(degrees),
    );
  }

  /** @returns {Camera} */
  camera() {
    const {a, b, e, f, isIdentity} = this.matrix;
    return {view: this.view, move: isIdentity && this.lean === 0 ? null : [a, b, e, f, this.lean]};
  }

  /** @param {Camera | null} camera Null hands it back to the scene. */
  setCamera(camera) {
    const [a, b, e, f, lean = 0] = camera?.move ?? [1, 0, 0, 0];
    this.lean = lean;
    this.view = camera?.view ?? null;
    this.matrix = new DOMMatrix([a, b, -b, a, e, f]);
    this.cuts++;
    this.shown = '';
  }

  /**
   * @param {import('./types.js').Subject} subject
   * @param {number} aspect
   */
  show(subject, aspect) {
    this.subject = subject;
    this.aspect = aspect;
    const shown = JSON.stringify(subject);
    if (this.fit() || shown !== this.shown) this.refresh();
    this.shown = shown;
  }

  /** Leaves the processor to other work until the next show(). */
  rest() {
    this.subject = this.request = null;
    this.shown = '';
    this.errand.stop();
  }

  /** Returns whether the size changed. */
  fit() {
    const stage = (this.canvas.parentElement ?? this.canvas).getBoundingClientRect();
    const width = Math.max(Math.floor(Math.min(stage.width, stage.height * this.aspect)), 1);
    const scale = Math.min(devicePixelRatio, 2, 4096 / width, (4096 * this.aspect) / width);
    const size = [width * scale, (width * scale) / this.aspect].map((side) => Math.max(Math.round(side), 1));
    this.canvas.style.width = `${width}px`;
    if (size[0] === this.canvas.width && size[1] === this.canvas.height) return false;
    [this.canvas.width, this.canvas.height] = size;
    this.paint();
    return true;
  }

  /** @param {DOMMatrix} step Takes the new screen to the old. */
  move(step) {
    this.matrix = this.matrix.multiply(step);
    if (this.request) this.request.since = this.request.since.multiply(step);
    for (const layer of this.layers) layer.matrix = layer.matrix.multiply(step);
    this.listeners.onMove?.();
    this.paint();
    this.refresh();
  }

  /** @param {number} degrees */
  tilt(degrees) {
    this.lean += degrees;
    if (this.request) this.request.lean += degrees;
    this.move(new DOMMatrix());
  }

  paint() {
    const context = contextOf(this.canvas);
    const {width, height} = this.canvas;
    const radius = Math.min(width, height) / 2;
    const toPixels = new DOMMatrix([radius, 0, 0, radius, width / 2, height / 2]);
    context.resetTransform();
    context.clearRect(0, 0, width, height);
    for (const layer of this.layers) {
      context.setTransform(toPixels.multiply(layer.matrix.inverse()));
      context.drawImage(layer.canvas, -width / 2 / radius, -height / 2 / radius, width / radius, height / radius);
    }
    if (!this.mark) return;
    const {x, y} = context.getTransform().transformPoint(this.mark);
    context.resetTransform();
    context.beginPath();
    context.arc(x, y, 6, 0, 2 * Math.PI);
    for (const [strokeStyle, lineWidth] of [
      ['#000', 4],
      ['#fff', 2],
    ])
      Object.assign(context, {strokeStyle, lineWidth}).stroke();
  }

  /** Asks for the current view. A request gets a while for its first picture, so a long drag keeps showing new ones. */
  async refresh() {
    this.canvas.dataset.state = 'moving';
    this.stale = true;
    const waits = this.request && !this.request.seen && performance.now() - this.request.startedAt < 2000;
    if (!this.subject || waits) return;
    this.stale = false;
    const request = {since: new DOMMatrix(), lean: 0, startedAt: performance.now(), seen: false};
    this.request = request;
    const {
      cuts,
      canvas: {width, height},
    } = this;
    const own = this.view !== null || this.camera().move !== null;
    const impatience = setTimeout(() => this.request === request && this.stale && this.refresh(), 2100);
    const ended = await this.errand
      .pictures('preview', {...this.subject, ...this.camera(), width, height, sharpens: true}, (piece, view) => {
        if (!request.seen) [this.layers, this.mark] = [[], view.mark];
        this.receive(piece, request.since);
        if (request.seen) return;
        request.seen = true;
        if (own && cuts === this.cuts) [this.view, this.matrix, this.lean] = [view, request.since, request.lean];
        this.listeners.onView?.(view);
        if (this.stale) this.refresh();
      })
      .catch(toast);
    clearTimeout(impatience);
    if (this.request !== request) return;
    request.seen = true;
    if (this.stale) {
      this.refresh();
    } else if (ended) {
      this.canvas.dataset.state = 'sharp';
      this.listeners.onSharp?.();
    }
  }

  /**
   * @param {import('./types.js').Piece} piece
   * @param {DOMMatrix} matrix
   */
  receive(piece, matrix) {
    if (this.layers.at(-1)?.canvas.width !== piece.width) {
      this.layers.push({canvas: make('canvas', {width: piece.width, height: piece.height}), matrix});
    }
    contextOf(this.layers[this.layers.length - 1].canvas).putImageData(piece.pixels, 0, piece.top);
    this.paint();
  }
}
