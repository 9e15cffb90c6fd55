// The list of layers, with the top one first.

import {arrange, box, element, make, partsFor} from './dom.js';
import {Rows} from './rows.js';
import {Thumbnails} from './thumbnail.js';

/** Each is worth seeing as it comes. */
const starts = {
  marble: '{value: stripes, palette: agate, emboss: 0.5}',
  'triangle inequality': '{value: triangle, palette: aurora, emboss: 0.5}',
  hairs: '{value: hairs, palette: ember, blend: add}',
  lines: '{value: lines, palette: [white], opacity: 0.6}',
  'orbit trap': '{value: trap, shape: circle, palette: gilt}',
  periods: '{value: period, palette: meadow}',
  distance: '{value: distance, palette: glacier}',
  'formula of the orbit': '{value: average, palette: orchid}',
  'formula of the channels': '{value: "smooth + 3*angle", palette: aurora}',
};

export class Layers {
  /** @param {import('./session.js').Session} session */
  constructor(session) {
    this.session = session;
    /** @type {Map<string, ReturnType<Layers['makeCard']>>} By name. */
    this.cards = new Map();
    this.thumbnails = new Thumbnails(session, box('layers'), () =>
      [...this.cards].map(([layer, {card}]) => ({tile: card, changes: [{layer, do: 'isolate'}]})),
    );
    const adder = element('add-layer', HTMLSelectElement);
    adder.append(...Object.entries(starts).map(([label, value]) => make('option', {value}, label)));
    adder.onchange = () => {
      session.change([{layer: adder.value, do: 'add'}]);
      adder.value = '';
    };
    session.on('scene', () => {
      if (session.valid && session.pending === 0 && session.trial.length === 0) this.show(session.valid.scene);
    });
  }

  /** @param {import('./types.js').Scene} scene */
  show({layers, controls}) {
    box('layer-list').hidden = !layers;
    const names = [...(layers ?? [])].reverse();
    const cards = partsFor(
      this.cards,
      names.map((id) => ({id})),
      ({id}) => this.makeCard(id),
    );
    cards.forEach(({rows, raise, lower}, index) => {
      rows.show(controls.filter(({id}) => id.startsWith(`layers.${names[index]}.`)));
      raise.disabled = index === 0;
      lower.disabled = index === names.length - 1;
    });
    arrange(
      box('layers'),
      cards.map(({card}) => card),
    );
  }

  /** @param {string} layer */
  makeCard(layer) {
    /** @type {(action: 'raise' | 'lower' | 'remove', label: string, title: string) => HTMLButtonElement} */
    const tool = (action, label, title) =>
      make(
        'button',
        {className: 'remove', value: action, title, onclick: () => this.session.change([{layer, do: action}])},
        label,
      );
    const raise = tool('raise', '↑', 'Paint it later, over the layer above');
    const lower = tool('lower', '↓', 'Paint it earlier, under the layer below');
    const rows = new Rows(this.session, make('div'));
    const head = make(
      'summary',
      {},
      make('canvas', {width: 96, height: 54}),
      make('span', {}, layer),
      raise,
      lower,
      tool('remove', 'Remove', 'Remove this layer'),
    );
    const card = make('details', {className: 'layer'}, head, rows.element);
    card.dataset.layer = layer;
    return {card, rows, raise, lower};
  }
}
