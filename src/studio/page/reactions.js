// The list of values that follow the music.

import {arrange, box, element, make, partsFor} from './dom.js';
import {Rows} from './rows.js';

/** Each is worth seeing as it comes. */
const starts = {
  'a flash on each beat': '{key: exposure, to: beat, amount: 0.6, decay: 0.2}',
  'a pulse of the zoom with the bass': '{key: zoom, to: bass, amount: 0.08}',
  'speed with the loudness': '{key: speed, to: loudness, amount: 0.5}',
  'a step of the colours on each bar': '{key: cycle, to: bar, amount: 0.5}',
  'a gleam with the treble': '{key: bloom, to: treble, amount: 0.5}',
};

export class Reactions {
  /** @param {import('./session.js').Session} session */
  constructor(session) {
    this.session = session;
    /** @type {Map<string, ReturnType<Reactions['makeCard']>>} By path. */
    this.cards = new Map();
    this.adder = element('add-reaction', HTMLSelectElement);
    this.adder.append(...Object.entries(starts).map(([label, value]) => make('option', {value}, label)));
    this.adder.onchange = () => {
      session.change([{reaction: this.adder.value}]);
      this.adder.value = '';
    };
    session.on('scene', () => {
      if (session.valid && session.pending === 0 && session.trial.length === 0) this.show(session.valid.scene);
    });
  }

  /** @param {import('./types.js').Scene} scene */
  show({music, controls}) {
    this.adder.hidden = !music || music.fault !== '';
    const paths = Array.from({length: music?.reactions ?? 0}, (_, index) => ({id: `react.${index}`}));
    const cards = partsFor(this.cards, paths, ({id}) => this.makeCard(id));
    cards.forEach(({rows}, index) => rows.show(controls.filter(({id}) => id.startsWith(`${paths[index].id}.`))));
    arrange(
      box('reactions'),
      cards.map(({card}) => card),
    );
  }

  /** @param {string} path */
  makeCard(path) {
    const rows = new Rows(this.session, make('div'));
    // By a second click, the next reaction would have this one's place.
    const onclick = (/** @type {MouseEvent} */ event) =>
      event.detail < 2 && this.session.pending === 0 && this.session.change([{remove: path}]);
    const head = make('h2', {}, 'reaction', make('button', {className: 'remove', onclick}, 'Remove'));
    return {card: make('div', {}, head, rows.element), rows};
  }
}
