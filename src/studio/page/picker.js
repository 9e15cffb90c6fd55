// Picking c on the parameter plane, with the Julia set of the point under the pointer beside it.

import {ask, Errand} from './api.js';
import {box, button, contextOf, element} from './dom.js';
import {pointOf} from './gestures.js';
import {toast} from './toast.js';
import {Viewer} from './viewer.js';

/** @typedef {import('./types.js').Point} Point */

export class Picker {
  /** @param {import('./session.js').Session} session */
  constructor(session) {
    this.session = session;
    this.dialog = element('picker', HTMLDialogElement);
    this.inset = element('julia', HTMLCanvasElement);
    this.errand = new Errand();
    /** The scene on its parameter plane, and the moment. */
    this.plane = {text: '', time: 0};
    /** @type {string | undefined} The value of c that has been clicked. */
    this.picked = undefined;
    /** @type {Point | null} The next point for the inset. */
    this.wanted = null;
    /** @type {Map<string, import('./types.js').View>} Where each formula's plane was left. */
    this.views = new Map();
    this.formula = '';
    this.busy = false;
    this.moved = false;
    const canvas = element('plane', HTMLCanvasElement);
    this.viewer = new Viewer(canvas, {
      onMove: () => (this.moved = true),
      onView: (view) => this.views.set(this.formula, view),
    });
    canvas.onpointerdown = () => (this.moved = false);
    canvas.onpointermove = (event) => event.buttons === 0 && this.hover(pointOf(canvas, event));
    canvas.onclick = (event) => this.moved || this.pick(pointOf(canvas, event)).catch(toast);
    canvas.onkeyup = (event) => (event.key === 'Enter' ? undefined : this.hover({x: 0, y: 0}));
    canvas.onkeydown = (event) => void (event.key === 'Enter' && this.pick({x: 0, y: 0}).catch(toast));
    canvas.onpointerleave = (event) =>
      event.pointerType !== 'touch' && this.picked && this.drawJulia(this.picked).catch(toast);
    button('pick').onclick = () => this.open().catch(toast);
    button('picker-use').onclick = () => this.use();
    this.dialog.onclose = () => this.viewer.rest();
  }

  async open() {
    const {valid, now} = this.session;
    if (!valid) return;
    const valueOf = (/** @type {string} */ id) => valid.scene.controls.find((control) => control.id === id)?.value;
    const c = valueOf('fractal.c');
    const isOnPlane = !valid.scene.isJulia && valid.scene.formula !== 'exp';
    this.formula = valueOf('fractal.formula') ?? '';
    button('picker-use').disabled = true;
    this.dialog.showModal();
    this.plane = isOnPlane
      ? {text: valid.text, time: now.time}
      : {text: (await ask('edit', {text: valid.text, time: 0, changes: [{julia: ''}]})).text, time: 0};
    const view = this.views.get(this.formula);
    this.viewer.setCamera(isOnPlane ? now.camera : view ? {view, move: null} : null);
    this.mark(c);
    if (c) await this.drawJulia(c);
    else this.hover({x: 0, y: 0});
  }

  /** @param {string | undefined} c */
  mark(c) {
    this.picked = c;
    button('picker-use').disabled = !c;
    this.viewer.show({...this.plane, bare: true, ...(c ? {mark: c} : {})}, 3 / 2);
  }

  /**
   * @param {Point} point
   * @returns {Promise<string>}
   */
  async valueAt({x, y}) {
    const {a, b, e, f} = this.viewer.matrix.translate(x, y);
    return (await ask('place', {...this.plane, view: this.viewer.view, move: [a, b, e, f]})).point ?? '';
  }

  /** @param {string} c */
  async drawJulia(c) {
    const {width, height} = this.inset;
    await this.errand.pictures(
      'preview',
      {text: this.plane.text, time: 0, changes: [{julia: c}], bare: true, quick: true, width, height},
      (piece) => {
        contextOf(this.inset).putImageData(piece.pixels, 0, 0);
        box('picker-value').textContent = `c = ${c}`;
      },
    );
  }

  /** @param {Point} point */
  async hover(point) {
    this.wanted = point;
    if (this.busy) return;
    this.busy = true;
    for (let next = this.wanted; this.wanted && this.dialog.open; next = this.wanted ?? next) {
      this.wanted = null;
      await this.valueAt(next)
        .then((c) => this.drawJulia(c))
        .catch(toast);
    }
    this.busy = false;
  }

  /** @param {Point} point */
  async pick(point) {
    const c = await this.valueAt(point);
    this.mark(c);
    await this.drawJulia(c);
  }

  use() {
    const value = this.picked ?? '';
    this.session.change([this.session.valid?.scene.isJulia ? {control: 'fractal.c', value} : {julia: value}]);
    this.dialog.close();
  }
}
