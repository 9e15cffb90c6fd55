// Saving, and what to offer when the file has changed on disk.

import {ask, Refusal} from './api.js';
import {box, button, element, isTyping} from './dom.js';
import {toast} from './toast.js';

export class Saving {
  /** @param {import('./session.js').Session} session */
  constructor(session) {
    this.session = session;
    this.dialog = element('conflict', HTMLDialogElement);
    this.copyName = element('copy-name', HTMLInputElement);
    const saveCopy = () => this.save(this.copyName.value.trim().replace(/(\.ya?ml)?$/i, (ending) => ending || '.yaml'));
    button('save').onclick = () => this.save();
    button('name').onclick = () => this.offerCopy('');
    button('conflict-copy').onclick = saveCopy;
    this.copyName.onkeydown = (event) => void (event.key === 'Enter' && saveCopy());
    button('conflict-replace').onclick = () => this.save(undefined, true);
    button('conflict-reload').onclick = () =>
      session.inTurn(async (workspace) => {
        await workspace.load();
        this.dialog.close();
        toast('Loaded from disk. Your version stays under Unsaved work, and Undo leads back to it.');
      });
    session.on('step', () => this.show());
  }

  show() {
    const {
      work: {name, version, isUnsaved},
      trail,
    } = this.session.workspace;
    box('saved').textContent = version && !isUnsaved ? 'saved' : 'not saved';
    button('undo').disabled = !trail.next(-1) && this.session.pending === 0;
    button('redo').disabled = !trail.next(1) && this.session.pending === 0;
    if (button('name').textContent === name) return;
    button('name').textContent = name;
    document.title = `${name} · tetrazoom studio`;
    history.replaceState(null, '', `/${location.search}#${encodeURIComponent(name)}`);
  }

  /** @param {string} reason Why the scene was not saved; empty if the user asked for a copy. */
  offerCopy(reason) {
    const {name} = this.session.work;
    box('conflict-title').textContent = reason ? `${name} is not saved` : `Save a copy of ${name}`;
    box('conflict-reason').textContent = reason;
    if (this.dialog.open) return;
    button('conflict-reload').hidden = button('conflict-replace').hidden = !reason;
    const offered = (this.copyName.value = name.replace(/(\.\w+)$/, '-copy$1'));
    this.dialog.showModal();
    ask('free', {name: offered}).then(
      (free) => this.copyName.value === offered && free.name !== offered && (this.copyName.value = free.name),
      toast,
    );
  }

  /**
   * @param {string} [name] By default the scene's own.
   * @param {boolean} replaces
   */
  save(name, replaces = false) {
    this.session.inTurn(async (workspace) => {
      try {
        const backup = await workspace.save(name ?? workspace.work.name, replaces);
        this.dialog.close();
        if (backup) toast(`Saved. The file that was there is kept as ${backup}.`);
      } catch (error) {
        if (!(error instanceof Refusal) || (error.status !== 409 && !this.dialog.open)) throw error;
        const reason = `${error.message}.`;
        const run = () => this.offerCopy(reason);
        // A dialog would take the next keys for answers.
        if (this.dialog.open || !isTyping()) return run();
        toast(`Not saved: ${reason}`, {action: {label: 'Choose what to do', run}, stays: true});
      }
    });
  }
}
