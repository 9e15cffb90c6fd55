// The present view in every look.

import {Errand} from './api.js';
import {box, contextOf, make} from './dom.js';
import {keepOneTabStop} from './lists.js';

export class Looks {
  /** @param {import('./session.js').Session} session */
  constructor(session) {
    this.session = session;
    this.errand = new Errand();
    /** @type {Map<string, string>} What each small picture shows. */
    this.drawn = new Map();
    session.on('step', () => this.errand.stop());
    session.on('trial', () => this.errand.stop());
    session.on('scene', () => this.show());
    new IntersectionObserver(() => this.draw()).observe(box('looks'));
  }

  show() {
    const control = this.session.valid?.scene.controls.find(({id}) => id === 'color.look');
    if (control && box('looks').children.length === 0) {
      box('looks').append(
        ...control.choices.map((value) => {
          const onclick = () => this.session.change([{control: control.id, value}]);
          return make('button', {className: 'tile', value, onclick}, make('canvas', {width: 144, height: 81}), value);
        }),
      );
    }
    for (const tile of box('looks').querySelectorAll('button'))
      tile.ariaPressed = String(tile.value === control?.value);
    keepOneTabStop(box('looks'));
  }

  async draw() {
    if (!box('looks').offsetParent || this.session.trial.length > 0) return;
    const moment = this.session.moment();
    const subject = JSON.stringify(moment);
    for (const tile of box('looks').querySelectorAll('button')) {
      const canvas = tile.querySelector('canvas');
      if (!canvas || this.drawn.get(tile.value) === subject) continue;
      const request = {
        ...moment,
        changes: [{control: 'color.look', value: tile.value}],
        width: canvas.width,
        height: canvas.height,
        bare: true,
      };
      // The main picture reports any fault.
      if (
        !(await this.errand
          .pictures('preview', request, (piece) => contextOf(canvas).putImageData(piece.pixels, 0, 0))
          .catch(() => false))
      )
        return;
      this.drawn.set(tile.value, subject);
      tile.dataset.drawn = '';
    }
  }
}
