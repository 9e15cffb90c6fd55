// A list of controls from the table of values, each with its name, its input and its keyframe button.

import {make} from './dom.js';
import {widgetFor} from './widgets.js';

/** @typedef {import('./types.js').Control} Control */
/** @typedef {import('./session.js').Session} Session */

/**
 * @param {Control} first
 * @param {Session} session
 */
function makeRow(first, session) {
  let control = first;
  const {id, name, help} = first;
  /** @type {import('./widgets.js').Hand} */
  const hand = {session, try: (value) => session.try([{control: id, value}]), set: (value) => session.change([{control: id, value}], {kind: id})};
  const widget = widgetFor(first, hand);
  const reset = make('button', {className: 'reset', title: `Back to the default ${name}`, onclick: () => hand.set(null)}, '↺');
  const key = make('button', {className: 'key'});
  key.onclick = () => session.change([{lane: control.track ?? '', time: session.now.time, do: control.onKey ? 'remove' : 'add'}]);
  const label = make('span', {className: 'name', title: help.replace(/\[(.*?)\]\(.*?\)/g, '$1').replaceAll('`', '')}, name.replaceAll('_', ' '));
  const element = make('div', {className: 'row'}, label, make('div', {className: 'input'}, ...widget.parts), reset, key, ...(widget.below ?? []));
  element.dataset.control = id;

  /** @param {Control} now */
  const show = (now) => {
    control = now;
    widget.show(now);
    const isNeeded = ['formula', 'plane', 'c', 'text'].includes(name) || id.includes('.parameters.');
    reset.style.visibility = now.given && !now.keyed && !isNeeded ? '' : 'hidden';
    key.style.visibility = now.track ? '' : 'hidden';
    key.ariaPressed = now.onKey ? 'true' : (now.keyed ? 'mixed' : 'false');
    key.title = `${now.onKey ? 'Remove the' : 'Add a'} keyframe of ${name} at the playhead`;
  };
  return {element, show};
}

export class Rows {
  /**
   * @param {Session} session
   * @param {HTMLElement} element
   */
  constructor(session, element) {
    this.session = session;
    this.element = element;
    /** @type {Map<string, ReturnType<typeof makeRow>>} A row lasts as long as it applies, so it keeps the focus. */
    this.rows = new Map();
  }

  /** @param {Control[]} controls */
  show(controls) {
    for (const [id, row] of this.rows) {
      if (controls.some((control) => control.id === id)) continue;
      row.element.remove();
      this.rows.delete(id);
    }
    controls.forEach((control, index) => {
      const row = this.rows.get(control.id) ?? makeRow(control, this.session);
      if (!this.rows.has(control.id)) this.element.insertBefore(row.element, this.element.children[index] ?? null);
      this.rows.set(control.id, row);
      row.show(control);
    });
  }
}
