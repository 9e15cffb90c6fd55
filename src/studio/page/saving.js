// Saving, and what to offer when the file has changed on disk.

import {ask, Refusal} from './api.js';
import {box, button, element, toast} from './dom.js';

export class Saving {
  /** @param {import('./session.js').Session} session */
  constructor(session) {
    this.session = session;
    this.dialog = element('conflict', HTMLDialogElement);
    this.copyName = element('copy-name', HTMLInputElement);
    button('save').onclick = () => this.save(session.now.name, session.saved.version);
    button('name').onclick = () => this.offerCopy('').catch(toast);
    button('conflict-copy').onclick = () => this.save(this.copyName.value.replace(/(\.ya?ml)?$/i, (ending) => ending || '.yaml'), '');
    button('conflict-reload').onclick = () => this.reload().catch(toast);
    session.on('step', () => this.show());
  }

  show() {
    const {now, saved, history: steps} = this.session;
    box('saved').textContent = saved.version && saved.text === now.text ? 'saved' : 'not saved';
    button('undo').disabled = steps.place === 0;
    button('redo').disabled = steps.place === steps.steps.length - 1;
    if (button('name').textContent === now.name) return;
    button('name').textContent = now.name;
    document.title = `${now.name} · tetrazoom studio`;
    history.replaceState(null, '', `/${location.search}#${encodeURIComponent(now.name)}`);
  }

  async reload() {
    const {name, text, version} = await ask('open');
    this.session.files.set(name, {name, text, version});
    this.session.history.record({text});
    this.session.publish();
    this.dialog.close();
    toast('Loaded from disk. Undo brings your version back.');
  }

  /** @param {string} reason Why the scene was not saved; empty if the user asked for a copy. */
  async offerCopy(reason) {
    box('conflict-title').textContent = reason ? 'Not saved' : 'Save a copy';
    box('conflict-reason').textContent = reason;
    if (this.dialog.open) return;
    button('conflict-reload').hidden = !reason;
    this.copyName.value = (await ask('free', {name: this.session.now.name.replace(/(\.\w+)$/, '-copy$1')})).name;
    this.dialog.showModal();
  }

  /**
   * @param {string} name
   * @param {string} version
   */
  async save(name, version) {
    const {session} = this;
    await session.queue;
    const old = session.now.name;
    try {
      session.files.set(name, await ask('save', {name, version, text: session.now.text}));
    } catch (error) {
      if (!(error instanceof Refusal) || (error.status !== 409 && !this.dialog.open)) return toast(error);
      return this.offerCopy(`${error.message}.`);
    }
    if (name !== old) {
      // The work, with its history, now belongs to the copy.
      for (const step of session.history.steps) step.name = step.name === old ? name : step.name;
      session.drafts.forget(old);
    }
    this.dialog.close();
    session.publish();
  }
}
