// Saving, and what to offer when the file has changed on disk.

import {ask, Refusal} from './api.js';
import {box, button, element, toast} from './dom.js';

/** @typedef {{name: string, text: string, version: string}} Content */

export class Saving {
  /**
   * @param {Content} content
   * @param {import('./editor.js').Editor} editor
   */
  constructor(content, editor) {
    this.content = content;
    this.editor = editor;
    this.dialog = element('conflict', HTMLDialogElement);
    this.copyName = element('copy-name', HTMLInputElement);
    button('save').onclick = () => this.save(this.content.name, this.content.version);
    button('conflict-close').onclick = () => this.dialog.close();
    button('conflict-copy').onclick = () => this.save(this.copyName.value, '');
    button('conflict-reload').onclick = () => this.reload().catch(toast);
    addEventListener('beforeunload', (event) => {
      if (editor.text !== this.content.text) event.preventDefault();
    });
  }

  show() {
    const {name, text, version} = this.content;
    box('name').textContent = name;
    box('saved').textContent = version && text === this.editor.text ? 'saved' : 'not saved';
    document.title = `${name} · tetrazoom studio`;
  }

  async reload() {
    this.content = await ask('open');
    this.editor.record(this.content.text);
    this.dialog.close();
    toast('Loaded from disk. Undo brings your version back.');
  }

  /**
   * @param {string} name
   * @param {string} version
   */
  async save(name, version) {
    try {
      this.content = await ask('save', {name, version, text: this.editor.text});
      this.dialog.close();
      this.show();
    } catch (error) {
      if (!(error instanceof Refusal) || (error.status !== 409 && !this.dialog.open)) return toast(error);
      box('conflict-reason').textContent = `${error.message}.`;
      if (this.dialog.open) return;
      this.copyName.value = name.replace(/(\.\w+)$/, '-copy$1');
      this.dialog.showModal();
    }
  }
}
