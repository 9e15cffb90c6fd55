// Where a film starts: the gallery, the folder, a file, or a tour.

import {ask, Errand} from './api.js';
import {box, button, chooseFile, clock, element, make, toast} from './dom.js';
import {takeFile} from './files.js';

/** @typedef {{name: string, group: string, about: string, text: string}} Exhibit */

export class Opening {
  /** @param {import('./session.js').Session} session */
  constructor(session) {
    this.session = session;
    this.dialog = element('opening', HTMLDialogElement);
    this.errand = new Errand();
    this.length = element('tour-length', HTMLInputElement);
    this.length.oninput = () => (box('tour-seconds').textContent = clock(this.length.valueAsNumber));
    this.dialog.onclose = () => this.errand.stop();
    button('open').onclick = () => this.open().catch(toast);
    button('open-file').onclick = () => chooseFile((file) => this.take(file));
    button('tour').onclick = () => (this.errand.busy ? this.errand.stop() : this.tour().catch(toast));
    addEventListener('dragover', (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
    addEventListener('drop', (event) => {
      const file = event.dataTransfer?.files[0];
      if (!file) return;
      event.preventDefault();
      this.take(file);
    });
  }

  /** @param {File} file */
  take(file) {
    this.dialog.close();
    takeFile(this.session, file).catch(toast);
  }

  /** @param {Promise<void>} work */
  leaveFor(work) {
    work.then(() => this.dialog.close(), toast);
  }

  async open() {
    const {session} = this;
    await session.refreshFolder();
    const others = session.folder.scenes.filter((name) => name !== session.now.name);
    box('neighbours').replaceChildren(...others.map((name) => make('button', {value: name, onclick: () => this.leaveFor(session.open(name))}, name)));
    box('folder').hidden = others.length === 0;
    if (box('gallery').children.length === 0) {
      /** @type {Exhibit[]} */
      const exhibits = await ask('gallery');
      const rank = (/** @type {Exhibit} */ {group}) => ['scenes', 'formulas', 'classics'].indexOf(group);
      box('gallery').append(...exhibits.sort((a, b) => rank(a) - rank(b)).map(({name, about, text}) => {
        const onclick = () => this.leaveFor(session.start(text, name));
        return make('button', {className: 'tile', value: name, title: about, onclick}, make('img', {src: `${name}.jpg`, alt: ''}), name);
      }));
    }
    this.dialog.showModal();
  }

  async tour() {
    button('tour').textContent = 'Stop planning';
    const request = {...this.session.moment(), seconds: this.length.valueAsNumber, seed: Math.floor(Math.random() * 1e6)};
    const result = await this.errand.ask('tour', request).finally(() => (button('tour').textContent = 'Plan a tour'));
    if (result?.text) this.leaveFor(this.session.start(result.text, 'tour'));
  }
}
