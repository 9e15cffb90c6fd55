// One line of work on a scene. It belongs to one tab, and has a draft for as long as it is unsaved.

import {History} from './history.js';

/**
 * What a draft holds. Format 1 has no `origin` and no `edited`.
 * @typedef {{steps: import('./history.js').Step[], place: number, version: string, changed: boolean,
 *   origin?: string | null, edited?: number}} DraftRecord
 */

export const newId = () => crypto.randomUUID().slice(-12);

/**
 * Null if it is damaged.
 * @param {string | null} text
 * @returns {DraftRecord | null}
 */
export function parseRecord(text) {
  try {
    const record = JSON.parse(text ?? '');
    return typeof record.steps[record.place].text === 'string' ? record : null;
  } catch {
    return null;
  }
}

export class Work {
  /**
   * @param {string} name
   * @param {DraftRecord} record
   */
  constructor(name, {steps, place, version, origin = null, edited = Date.now()}) {
    this.id = newId();
    this.name = name;
    this.history = new History(steps, place);
    /** The file that it stems from. Saving over any other needs the user's word. */
    this.version = version;
    /** The text that can be had again without a draft, as from the file or the gallery. Null if none can. */
    this.origin = origin;
    this.edited = edited;
    /** @type {import('./types.js').DraftName[]} Drafts that go once this one's own is written. */
    this.supersedes = [];
  }

  /**
   * @param {import('./types.js').Content} content
   * @param {Partial<import('./history.js').Step>} start
   */
  static of({name, text, version}, start = {}) {
    return new Work(name, {
      steps: [{text, time: 0, camera: null, ...start}],
      place: 0,
      version,
      changed: false,
      origin: text,
    });
  }

  /**
   * Goes on from another tab's draft.
   * @param {DraftRecord} record
   * @param {import('./types.js').DraftName} draft
   * @param {import('./types.js').Content} file What is on disk now.
   */
  static resuming(record, draft, file) {
    const work = new Work(file.name, record);
    work.supersedes = [draft];
    work.meet(file);
    const {history} = work;
    if (file.version && work.version === file.version && history.steps[0].text !== file.text) {
      history.steps.unshift({text: file.text, time: 0, camera: null});
      history.place++;
    }
    if (!record.changed) work.origin = work.now.text;
    return work;
  }

  get now() {
    return this.history.now;
  }

  get isUnsaved() {
    return this.now.text !== this.origin;
  }

  /**
   * Takes the file as its origin, if it stems from it or has come to the same text.
   * @param {import('./types.js').Content} file
   */
  meet({text, version}) {
    if (version && (version === this.version || text === this.now.text)) [this.version, this.origin] = [version, text];
  }

  /** @returns {DraftRecord} */
  record() {
    return {
      ...this.history.recent(),
      version: this.version,
      changed: this.isUnsaved,
      origin: this.origin,
      edited: this.edited,
    };
  }
}
