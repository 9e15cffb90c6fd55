// The picture. A gesture moves what is already drawn at once, and the server then draws the new view.
//
// The page never holds a coordinate as a number. It keeps the last view that the server named, and a
// matrix that takes today's screen to that view's screen, in radii from the middle.

import {preview} from './api.js';
import {box, contextOf, element, make, toast} from './dom.js';

/** @typedef {import('./api.js').View} View */
/** @typedef {{canvas: HTMLCanvasElement, matrix: DOMMatrix}} Layer */

export class Viewer {
  /** @param {() => void} onGesture */
  constructor(onGesture) {
    this.onGesture = onGesture;
    this.canvas = element('picture', HTMLCanvasElement);
    /** @type {{text: string, time: number} | null} */
    this.moment = null;
    this.aspect = 16 / 9;
    /** @type {View | null} Null while the camera is the scene's own. */
    this.view = null;
    this.matrix = new DOMMatrix();
    /** @type {Layer[]} Oldest first. */
    this.layers = [];
    /** @type {{abort: AbortController, since: DOMMatrix, seen: boolean} | null} */
    this.request = null;
    this.stale = false;
    this.draft = false;
    this.cuts = 0;
    new ResizeObserver(() => this.fit()).observe(box('stage'));
    this.listen();
  }

  /** The camera, as the server's actions take it. */
  camera() {
    const {a, b, e, f, isIdentity} = this.matrix;
    return {view: this.view, move: isIdentity ? null : [a, b, e, f]};
  }

  /**
   * @param {string} text
   * @param {number} time
   * @param {number} aspect
   */
  show(text, time, aspect) {
    this.moment = {text, time};
    this.aspect = aspect;
    this.fit();
  }

  /** Hands the camera back to the scene. */
  follow() {
    this.view = null;
    this.matrix = new DOMMatrix();
    this.cuts++;
  }

  fit() {
    const stage = box('stage').getBoundingClientRect();
    const width = Math.floor(Math.min(stage.width, stage.height * this.aspect));
    const scale = Math.min(devicePixelRatio, 2, 4096 / width, 4096 * this.aspect / width);
    const size = [width * scale, width * scale / this.aspect].map((side) => Math.max(Math.round(side), 1));
    this.canvas.style.width = `${width}px`;
    if (size[0] !== this.canvas.width || size[1] !== this.canvas.height) {
      [this.canvas.width, this.canvas.height] = size;
      this.paint();
    }
    this.refresh();
  }

  /** @param {DOMMatrix} step Takes the new screen to the old. */
  move(step) {
    this.onGesture();
    box('hint').hidden = true;
    this.matrix = this.matrix.multiply(step);
    if (this.request) this.request.since = this.request.since.multiply(step);
    for (const layer of this.layers) layer.matrix = layer.matrix.multiply(step);
    this.paint();
    this.refresh();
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
  }

  /** Asks for the current view. A request runs until its first picture, so a long drag keeps showing new ones. */
  async refresh() {
    this.canvas.dataset.state = 'moving';
    this.stale = true;
    if (!this.moment || (this.request && !this.request.seen)) return;
    this.request?.abort.abort();
    this.stale = false;
    const request = {abort: new AbortController(), since: new DOMMatrix(), seen: false};
    this.request = request;
    const {cuts} = this;
    const own = this.view !== null || !this.matrix.isIdentity;
    const scale = this.draft ? Math.min(1, 640 / this.canvas.width) : 1;
    const [width, height] = [this.canvas.width, this.canvas.height].map((side) => Math.ceil(side * scale));
    try {
      await preview({...this.moment, ...this.camera(), width, height, sharpens: !this.draft}, (piece, view) => {
        this.receive(piece, request.since, !request.seen);
        if (request.seen) return;
        request.seen = true;
        if (own && cuts === this.cuts) [this.view, this.matrix] = [view, request.since];
        box('where').textContent = `radius ${view.radius}  ·  ${view.center}`;
        if (this.stale) this.refresh();
      }, request.abort.signal);
      if (this.request === request && !this.stale) this.canvas.dataset.state = 'sharp';
    } catch (error) {
      if (!request.seen) toast(error);
    }
    if (request.seen) return;
    request.seen = true;
    if (this.stale) this.refresh();
  }

  /**
   * @param {import('./api.js').Piece} piece
   * @param {DOMMatrix} matrix
   * @param {boolean} first
   */
  receive(piece, matrix, first) {
    if (first) this.layers = [];
    if (this.layers.at(-1)?.canvas.width !== piece.width) {
      this.layers.push({canvas: Object.assign(make('canvas'), {width: piece.width, height: piece.height}), matrix});
    }
    contextOf(this.layers[this.layers.length - 1].canvas).putImageData(piece.pixels, 0, piece.top);
    if (!first) this.canvas.dataset.state = 'sharpening';
    this.paint();
  }

  /** @param {MouseEvent} event */
  pointOf(event) {
    const frame = this.canvas.getBoundingClientRect();
    const radius = Math.min(frame.width, frame.height) / 2;
    return {x: (event.clientX - frame.x - frame.width / 2) / radius, y: (event.clientY - frame.y - frame.height / 2) / radius};
  }

  /**
   * @param {number} factor Above 1 zooms out.
   * @param {{x: number, y: number}} around
   */
  zoom(factor, {x, y}) {
    this.move(new DOMMatrix([factor, 0, 0, factor, x * (1 - factor), y * (1 - factor)]));
  }

  listen() {
    const {canvas} = this;
    let last = {x: 0, y: 0};
    canvas.onpointerdown = (event) => {
      canvas.setPointerCapture(event.pointerId);
      last = this.pointOf(event);
    };
    canvas.onpointermove = (event) => {
      if (!canvas.hasPointerCapture(event.pointerId)) return;
      const now = this.pointOf(event);
      const turn = Math.atan2(last.y, last.x) - Math.atan2(now.y, now.x);
      this.move(event.shiftKey ? new DOMMatrix().rotate(turn * 180 / Math.PI) : new DOMMatrix().translate(last.x - now.x, last.y - now.y));
      last = now;
    };
    canvas.addEventListener('wheel', (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 33);
      this.zoom(2 ** Math.max(-2, Math.min(2, pixels / 240)), this.pointOf(event));
    }, {passive: false});
    canvas.ondblclick = (event) => this.zoom(1 / 3, this.pointOf(event));
    canvas.onkeydown = (event) => {
      /** @type {Record<string, number[] | undefined>} */
      const steps = {ArrowLeft: [1, -0.2, 0], ArrowRight: [1, 0.2, 0], ArrowUp: [1, 0, -0.2], ArrowDown: [1, 0, 0.2], '+': [0.7, 0, 0], '=': [0.7, 0, 0], '-': [1 / 0.7, 0, 0]};
      const step = steps[event.key];
      if (step && !event.ctrlKey && !event.metaKey) this.move(new DOMMatrix([step[0], 0, 0, step[0], step[1], step[2]]));
    };
  }
}
