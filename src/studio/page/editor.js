// The scene's text, its history, and its errors at their lines.

import {box, button, element, make} from './dom.js';

export class Editor {
  /** @param {() => void} onChange */
  constructor(onChange) {
    this.onChange = onChange;
    this.area = element('yaml', HTMLTextAreaElement);
    /** @type {string[]} */
    this.history = [''];
    this.place = 0;
    this.typedAt = 0;
    this.area.onscroll = () => (box('gutter').scrollTop = this.area.scrollTop);
    this.area.oninput = () => {
      // A run of typing is one step to undo.
      if (performance.now() - this.typedAt < 800 && this.place > 0) this.place--;
      this.record(this.area.value);
      this.typedAt = performance.now();
    };
  }

  get text() {
    return this.history[this.place];
  }

  /** @param {string} text */
  start(text) {
    [this.history, this.place] = [[text], 0];
    this.step(0);
  }

  /** @param {string} text */
  record(text) {
    this.history.splice(this.place + 1, Infinity, text);
    this.step(1);
  }

  /** @param {number} by −1 to undo, 1 to redo. */
  step(by) {
    this.place = Math.max(0, Math.min(this.place + by, this.history.length - 1));
    this.typedAt = -Infinity;
    if (this.area.value !== this.text) this.area.value = this.text;
    button('undo').disabled = this.place === 0;
    button('redo').disabled = this.place === this.history.length - 1;
    this.onChange();
  }

  /** @param {import('./api.js').Fault[]} faults */
  showFaults(faults) {
    const lines = this.text.split('\n');
    const numbers = document.createDocumentFragment();
    lines.forEach((_, index) => {
      const number = numbers.appendChild(make('div', String(index + 1)));
      number.classList.toggle('wrong', faults.some((fault) => fault.line === index + 1));
    });
    box('gutter').replaceChildren(numbers);
    box('gutter').scrollTop = this.area.scrollTop;
    box('errors').replaceChildren(...faults.map(({line, column, message}) => {
      const entry = make('button', `Line ${line}: ${message}`);
      entry.onclick = () => {
        const at = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, Math.max(column - 1, 0));
        this.area.setSelectionRange(at, at);
        this.area.focus();
      };
      return entry;
    }));
  }
}
