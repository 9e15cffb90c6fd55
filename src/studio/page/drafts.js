// Unsaved work. The tab's own storage outlasts a reload, and a file in the scene's folder outlasts a restart.

import {ask} from './api.js';
import {toast} from './dom.js';
import {History} from './history.js';

/** @typedef {import('./types.js').Content} Content */
/** @typedef {{steps: import('./history.js').Step[], place: number, version: string, changed: boolean}} Draft */

/**
 * @param {string | null} record
 * @returns {Draft | null}
 */
function parsed(record) {
  try {
    const draft = JSON.parse(record ?? '');
    return typeof draft.steps[draft.place].text === 'string' ? draft : null;
  } catch {
    return null;
  }
}

export class Drafts {
  constructor() {
    /** @type {Map<string, string>} What the folder has, by scene. */
    this.written = new Map();
    /** @type {Map<string, string>} What it should have. */
    this.waiting = new Map();
    this.timer = 0;
    this.writing = Promise.resolve();
    addEventListener('beforeunload', (event) => {
      if (this.waiting.size > 0) event.preventDefault();
    });
  }

  /**
   * The history to go on with, and the version on disk that it stems from.
   * @param {import('./types.js').Opening} opening
   */
  restore({name, text, version, draft: record}) {
    this.written.set(name, record);
    const own = parsed(sessionStorage.getItem(name));
    const draft = own && (own.changed || own.version === version) ? own : parsed(record);
    const saved = {name, text, time: 0, camera: null};
    if (!draft || (!draft.changed && draft.version !== version)) return {history: new History([saved], 0), version};
    const steps = draft.steps.map((step) => ({...step, name}));
    if (draft.changed) toast(`Unsaved work is restored${draft.version === version ? '' : ', but the file has changed since'}. Undo leads back to the file.`);
    const before = steps[0].text === text ? [] : [saved];
    return {history: new History([...before, ...steps], before.length + draft.place), version: draft.version};
  }

  /**
   * @param {History} history
   * @param {Content} saved
   */
  keep(history, saved) {
    const changed = history.now.text !== saved.text;
    const record = JSON.stringify({...history.recent(), version: saved.version, changed});
    try {
      sessionStorage.setItem(saved.name, record);
    } catch {
      sessionStorage.clear(); // It is full, and the folder has every draft.
    }
    this.send(saved.name, changed || history.now.camera ? record : '');
  }

  /** @param {string} name */
  forget(name) {
    sessionStorage.removeItem(name);
    this.send(name, '');
  }

  /**
   * @param {string} name
   * @param {string} record
   */
  send(name, record) {
    if (record === (this.waiting.get(name) ?? this.written.get(name) ?? '')) return;
    this.waiting.set(name, record);
    this.timer ||= setTimeout(() => {
      this.timer = 0;
      this.writing = this.writing.then(() => this.write()).catch((error) => toast(`The draft is not kept: ${error.message}`));
    }, 300);
  }

  async write() {
    for (const [name, draft] of [...this.waiting]) {
      await ask('draft', {name, draft});
      this.written.set(name, draft);
      if (this.waiting.get(name) === draft) this.waiting.delete(name);
    }
  }
}
