// Where a film starts: the gallery, the folder, a file, or a tour.

import {ask, Errand} from './api.js';
import {box, button, chooseFile, clock, element, make, onDrop, yamlOf} from './dom.js';
import {takeFile} from './files.js';
import {keepOneTabStop} from './lists.js';
import {toast} from './toast.js';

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
    button('new-film').onclick = () =>
      this.leaveFor(async (workspace) => {
        const {name, version, isUnsaved} = workspace.work;
        if (!version || isUnsaved) throw new Error(`Save ${name} first: a film takes its shots from their files.`);
        const {width, height, fps} = await session.scene();
        const text = `video: {size: ${width}x${height}, fps: ${Number(fps.toFixed(3))}}\nshots:\n  - {scene: ${yamlOf(name)}}\n`;
        await workspace.start({text}, 'film', false);
      });
    onDrop(document.documentElement, (file) => this.take(file));
  }

  /** @param {File} file */
  take(file) {
    this.dialog.close();
    takeFile(this.session, file).catch(toast);
  }

  /** @param {(workspace: import('./workspace.js').Workspace) => Promise<void>} go */
  leaveFor(go) {
    this.dialog.close();
    this.session.inTurn(go);
  }

  async open() {
    const {workspace} = this.session;
    box('neighbours').replaceChildren();
    this.dialog.showModal();
    const {scenes, drafts} = await workspace.read(workspace.work.name);
    box('neighbours').replaceChildren(
      ...scenes.map((name) => {
        const mark = drafts.some((draft) => draft.name === name && draft.changed)
          ? [make('span', {className: 'quiet'}, ' · unsaved work')]
          : [];
        return make('button', {value: name, onclick: () => this.leaveFor(() => workspace.open(name))}, name, ...mark);
      }),
    );
    box('folder').hidden = scenes.length === 0;
    keepOneTabStop(box('neighbours'));
    if (box('gallery').children.length > 0) return;
    const rank = (/** @type {import('./types.js').Exhibit} */ {group}) =>
      ['scenes', 'lessons', 'formulas', 'classics'].indexOf(group);
    box('gallery').replaceChildren(
      ...(await ask('gallery', {}))
        .sort((a, b) => rank(a) - rank(b))
        .map(({name, about, text}) => {
          const onclick = () => this.leaveFor(() => workspace.start({text}, name, true));
          return make(
            'button',
            {className: 'tile', value: name, title: about, onclick},
            make('img', {src: `${name}.jpg`, alt: ''}),
            name,
          );
        }),
    );
    keepOneTabStop(box('gallery'));
  }

  async tour() {
    button('tour').textContent = 'Stop planning';
    const request = {
      ...this.session.moment(),
      seconds: this.length.valueAsNumber,
      seed: Math.floor(Math.random() * 1e6),
    };
    const tour = await this.errand.ask('tour', request).finally(() => (button('tour').textContent = 'Plan a tour'));
    if (tour) this.leaveFor((workspace) => workspace.start(tour, 'tour', false));
  }
}
