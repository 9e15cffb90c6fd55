// The present view in every look.

import {box, make} from './dom.js';
import {keepOneTabStop} from './lists.js';
import {Thumbnails} from './thumbnail.js';

export class Looks {
  /** @param {import('./session.js').Session} session */
  constructor(session) {
    this.session = session;
    this.thumbnails = new Thumbnails(session, box('looks'), () =>
      [...box('looks').querySelectorAll('button')].map((tile) => ({
        tile,
        changes: [{control: 'color.look', value: tile.value}],
      })),
    );
    session.on('scene', () => this.show());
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
}
