// The scene's text, and its errors at their lines.

import {box, element, make} from './dom.js';

export class Editor {
  /** @param {import('./session.js').Session} session */
  constructor(session) {
    this.area = element('yaml', HTMLTextAreaElement);
    this.area.onscroll = () => (box('gutter').scrollTop = this.area.scrollTop);
    this.area.oninput = () => session.type(this.area.value);
    session.on('step', () => {
      if (this.area.value !== session.now.text) this.area.value = session.now.text;
    });
    session.on('scene', () => this.showFaults(session.faults));
  }

  /** @param {import('./types.js').Fault[]} faults */
  showFaults(faults) {
    const lines = this.area.value.split('\n');
    const numbers = document.createDocumentFragment();
    lines.forEach((_, index) => {
      numbers.append(
        make('div', {className: faults.some((fault) => fault.line === index + 1) ? 'wrong' : ''}, String(index + 1)),
      );
    });
    box('gutter').replaceChildren(numbers);
    box('gutter').scrollTop = this.area.scrollTop;
    box('errors').replaceChildren(
      ...faults.map(({line, column, message}) => {
        const onclick = () => {
          const at = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, Math.max(column - 1, 0));
          box('tab-source').click();
          this.area.setSelectionRange(at, at);
          this.area.focus();
        };
        return make('button', {onclick}, `Line ${line}: ${message}`);
      }),
    );
  }
}
