// The one key, overlay or stop that is chosen. Delete acts on it and on nothing else.

import {box, button} from './dom.js';

/** @typedef {{id: string, noun: string, remove: () => void}} Chosen */

export class Selection extends EventTarget {
  constructor() {
    super();
    /** @type {Chosen | null} */
    this.chosen = null;
    /** How often it has been set, so that a slow edit can tell whether the user has moved on. */
    this.turns = 0;
    for (const type of ['pointerdown', 'focusin']) {
      addEventListener(type, ({target}) => target instanceof Element && !target.closest('#chosen') && this.set(null), {
        capture: true,
      });
    }
    button('delete').onclick = () => {
      const {chosen} = this;
      this.set(null);
      chosen?.remove();
    };
  }

  /** @param {Chosen | null} chosen */
  set(chosen) {
    this.turns++;
    if (!chosen && !this.chosen) return;
    this.chosen = chosen;
    box('chosen').classList.toggle('empty', !chosen);
    button('delete').textContent = `Delete ${chosen?.noun ?? 'keyframe'}`;
    this.dispatchEvent(new Event('change'));
  }

  /**
   * A press on the element, or the focus, chooses its item.
   * @param {HTMLElement} element
   * @param {Chosen} chosen
   */
  offer(element, chosen) {
    for (const type of ['pointerdown', 'focusin']) element.addEventListener(type, () => this.set(chosen));
  }
}
