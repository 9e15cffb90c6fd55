// A list of controls from the table of values, each with its name, its input and its keyframe button.

import {arrange, make, onDrop, partsFor} from './dom.js';
import {widgetFor} from './widgets.js';

/** @typedef {import('./types.js').Control} Control */
/** @typedef {import('./session.js').Session} Session */

/**
 * @param {Control} first
 * @param {Session} session
 * @param {string} [item] The id of the overlay or shot that it belongs to, wherever that is in the list by then.
 */
function makeRow(first, session, item) {
  let control = first;
  const {name, help} = first;
  /** @type {(what: {value: string | null} | {toggle: import('./types.js').PaletteOption}, options: import('./session.js').Options) => Promise<boolean | null>} */
  const change = (what, options) =>
    item
      ? session.changeItem(item, (path) => [{control: `${path}.${name}`, ...what}], options)
      : session.change([{control: control.id, ...what}], options);
  /** @type {import('./widgets.js').Hand} */
  const hand = {
    session,
    try: (value) => session.try([{control: control.id, value}]),
    set: (value, note) => change({value}, {kind: `${item} ${control.id}`, note}),
    toggle: (toggle) => change({toggle}, {}),
  };
  const widget = widgetFor(first, hand);
  const reset = make(
    'button',
    {className: 'reset', title: `Back to the default ${name}`, onclick: () => hand.set(null)},
    '↺',
  );
  const key = make('button', {className: 'key'});
  key.onclick = () => {
    session.tell('intent');
    const [lane, {time}] = [control.track ?? '', session.now];
    session.change(({lanes}) => {
      const there = lanes
        .find((other) => other.name === lane)
        ?.keys.find((other) => Math.abs(other.time - time) < 6e-4);
      return [{lane, time: there?.time ?? time, do: there ? 'remove' : 'add'}];
    });
  };
  const label = make(
    'span',
    {className: 'name', title: help.replace(/\[(.*?)\]\(.*?\)/g, '$1').replaceAll('`', '')},
    name.replaceAll('_', ' '),
  );
  const element = make(
    'div',
    {className: 'row'},
    label,
    make('div', {className: 'input'}, ...widget.parts),
    reset,
    key,
    ...(widget.below ?? []),
  );
  if (widget.drop) onDrop(element, widget.drop.take, widget.drop.accepts);

  /** @param {Control} now */
  const show = (now) => {
    control = now;
    element.dataset.control = now.id;
    widget.show(now);
    const isNeeded =
      ['formula', 'plane', 'c', 'text', 'value', 'of', 'file'].includes(name) || now.id.includes('.parameters.');
    reset.style.visibility = now.given && !now.keyed && !isNeeded ? '' : 'hidden';
    key.style.visibility = now.track ? '' : 'hidden';
    key.ariaPressed = now.onKey ? 'true' : now.keyed ? 'mixed' : 'false';
    key.title = `${now.onKey ? 'Remove the' : 'Add a'} keyframe of ${name} at the playhead`;
  };
  return {element, show};
}

export class Rows {
  /**
   * @param {Session} session
   * @param {HTMLElement} element
   * @param {string} [item]
   */
  constructor(session, element, item) {
    this.session = session;
    this.element = element;
    this.item = item;
    /** @type {Map<string, ReturnType<typeof makeRow>>} A row lasts as long as it applies, so it keeps the focus. */
    this.rows = new Map();
  }

  /** @param {Control[]} controls */
  show(controls) {
    const items = controls.map((control) => ({id: this.item ? control.name : control.id, control}));
    const rows = partsFor(this.rows, items, ({control}) => makeRow(control, this.session, this.item));
    rows.forEach((row, index) => row.show(controls[index]));
    arrange(
      this.element,
      rows.map((row) => row.element),
    );
  }
}
