// Small pictures of the present view, each with a change of its own.

import {Errand} from './api.js';
import {contextOf} from './dom.js';

/** @typedef {{tile: HTMLElement, changes: import('./types.js').Change[]}} Thumbnail */

export class Thumbnails {
  /**
   * @param {import('./session.js').Session} session
   * @param {HTMLElement} holder They are drawn only while it shows.
   * @param {() => Thumbnail[]} list Each tile has a canvas.
   */
  constructor(session, holder, list) {
    this.session = session;
    this.holder = holder;
    this.list = list;
    this.errand = new Errand();
    /** @type {WeakMap<HTMLElement, string>} What each shows. */
    this.drawn = new WeakMap();
    session.on('step', () => this.errand.stop());
    session.on('trial', () => this.errand.stop());
    new IntersectionObserver(() => this.draw()).observe(holder);
  }

  async draw() {
    if (!this.holder.offsetParent || this.session.trial.length > 0) return;
    const moment = this.session.moment();
    const subject = JSON.stringify(moment);
    for (const {tile, changes} of this.list()) {
      const canvas = tile.querySelector('canvas');
      if (!canvas || this.drawn.get(tile) === subject) continue;
      const request = {...moment, changes, width: canvas.width, height: canvas.height, bare: true};
      // The main picture reports any fault.
      const isDone = await this.errand
        .pictures('preview', request, (piece) => contextOf(canvas).putImageData(piece.pixels, 0, 0))
        .catch(() => false);
      if (!isDone) return;
      this.drawn.set(tile, subject);
      tile.dataset.drawn = '';
    }
  }
}
