// Keeps this tab's unsaved work in the scene's folder, and tells other tabs which drafts are in use.

import {ask} from './api.js';
import {toast} from './toast.js';
import {newId} from './work.js';

/** @typedef {import('./work.js').Work} Work */

/**
 * With the token in its name, the lock of a tab whose studio has stopped holds nothing back.
 * @param {string} id
 */
const lockOf = (id) => `${document.baseURI} ${id}`;

export class Drafts {
  constructor() {
    /** @type {Map<string, {record: string, text: string}>} What the folder has, by file. */
    this.written = new Map();
    /** @type {Map<string, {name: string, id: string, record: string, text: string, work: Work}>} What it should have. */
    this.waiting = new Map();
    /** @type {Map<string, () => void>} What gives up each id's lock. */
    this.claims = new Map();
    this.timer = 0;
    this.writing = Promise.resolve();
    this.fails = false;
    addEventListener('beforeunload', (event) => {
      if ([...this.waiting].some(([file, {text}]) => text && text !== this.written.get(file)?.text))
        event.preventDefault();
    });
  }

  /**
   * Makes the work's id this tab's own. A duplicated tab finds it taken, and gets a new one.
   * @param {Work} work
   */
  async claim(work) {
    if (this.claims.has(work.id)) return;
    // After a reload, the old page takes a moment to let go.
    const patience = new AbortController();
    setTimeout(() => patience.abort(), 1000);
    const isOurs = await new Promise((resolve) => {
      const hold = () => new Promise((release) => resolve(this.claims.set(work.id, () => release(null))));
      navigator.locks.request(lockOf(work.id), {signal: patience.signal}, hold).catch(() => resolve(false));
    });
    if (isOurs) return;
    work.id = newId();
    await this.claim(work);
  }

  /**
   * Leaves a work's draft for any tab to take up.
   * @param {string} id
   */
  release(id) {
    const release = this.claims.get(id);
    this.claims.delete(id);
    this.flush().then(release);
  }

  /** Says of a draft's id whether another tab is working on it. */
  async usedElsewhere() {
    const {held = []} = await navigator.locks.query();
    return (/** @type {string} */ id) => !this.claims.has(id) && held.some(({name}) => name === lockOf(id));
  }

  /** @param {Work} work */
  keep(work) {
    if (work.isUnsaved) this.send(work, JSON.stringify(work.record()), work.now.text);
    else this.remove(work);
  }

  /** @param {Work} work */
  remove(work) {
    this.send(work, '', '');
  }

  /**
   * Writes these again, in case another studio on the same folder has taken them up.
   * @param {Work[]} works
   */
  renew(works) {
    this.written.clear();
    for (const work of works) this.keep(work);
  }

  /**
   * @param {Work} work
   * @param {string} record
   * @param {string} text
   */
  send(work, record, text) {
    const {name, id} = work;
    const file = `${name} ${id}`;
    const last = this.waiting.get(file) ?? this.written.get(file);
    if (record === last?.record && work.supersedes.length === 0 && !this.fails) return;
    this.waiting.set(file, {name, id, record, text, work});
    // A moving view or playhead can wait.
    if (text === last?.text) this.timer ||= setTimeout(() => this.flush(), 300);
    else this.flush();
  }

  flush() {
    clearTimeout(this.timer);
    this.timer = 0;
    return (this.writing = this.writing
      .then(() => this.write())
      .catch((error) => {
        if (!this.fails) toast(`Your unsaved work is kept in this tab alone. ${error.message}`, {stays: true});
        this.fails = true;
      }));
  }

  async write() {
    for (const [file, entry] of [...this.waiting]) {
      const {name, id, record, work} = entry;
      await ask('draft', {name, id, draft: record, supersedes: work.supersedes});
      work.supersedes = [];
      this.written.set(file, entry);
      if (this.waiting.get(file) === entry) this.waiting.delete(file);
      this.fails = false;
    }
  }
}
