// The works that a tab has been through, in order, so that Undo leads back from one scene to the one before.
// The tab's own storage keeps them through a reload, apart for each folder.

import {parseRecord, Work} from './work.js';

/**
 * A stay with a work, from one place in its history to another.
 * @typedef {{work: Work, from: number, to: number}} Visit
 */
/** @typedef {{name: string, id: string, supersedes: import('./types.js').DraftName[], from: number, to: number}} StoredVisit */

const mostVisits = 20;

export class Trail {
  /** @param {string} folder */
  constructor(folder) {
    this.folder = folder;
    /** @type {Visit[]} */
    this.visits = [];
    this.at = -1;
  }

  get work() {
    return this.visits[this.at].work;
  }

  /** The latest first. */
  works() {
    return [...new Set(this.visits.map((visit) => visit.work).reverse())];
  }

  /** @param {Work} work */
  enter(work) {
    this.cut();
    if (this.at >= 0) this.visits[this.at].to = this.work.history.place;
    const from = this.works().includes(work) ? work.history.place : 0;
    this.visits = [...this.visits, {work, from, to: from}].slice(-mostVisits);
    this.at = this.visits.length - 1;
    work.history.seal();
  }

  /** A new change leaves nothing to redo. */
  cut() {
    this.visits.length = this.at + 1;
  }

  /** @param {Work} work It is not the present one. */
  remove(work) {
    const present = this.visits[this.at];
    this.visits = this.visits.filter((visit) => visit.work !== work);
    this.at = this.visits.indexOf(present);
  }

  /**
   * What a step would move through, if anything.
   * @param {number} by −1 to undo, 1 to redo.
   */
  next(by) {
    const {
      from,
      to,
      work: {history},
    } = this.visits[this.at];
    const hasNeighbour = this.visits[this.at + by] !== undefined;
    if (hasNeighbour && (by < 0 ? history.place <= from : history.place >= to)) return 'visits';
    return history.steps[history.place + by] ? 'history' : hasNeighbour ? 'visits' : null;
  }

  /** @param {number} by */
  step(by) {
    if (this.next(by) === 'visits') this.at += by;
    else this.work.history.step(by);
    this.work.history.seal();
  }

  /** @param {Work[]} changed */
  store(changed) {
    for (const work of changed) this.put(`${this.folder} ${work.id}`, work.record());
    // A record leaves out old steps, so places are counted from the present one.
    const visits = this.visits.map(
      ({
        work: {
          name,
          id,
          supersedes,
          history: {place},
        },
        from,
        to,
      }) => ({name, id, supersedes, from: from - place, to: to - place}),
    );
    this.put(this.folder, {visits, at: this.at});
    for (const key of Object.keys(sessionStorage)) {
      if (key.startsWith(`${this.folder} `) && !visits.some(({id}) => key.endsWith(id))) sessionStorage.removeItem(key);
    }
  }

  /**
   * @param {string} key
   * @param {object} value
   */
  put(key, value) {
    try {
      sessionStorage.setItem(key, JSON.stringify(value));
    } catch {
      sessionStorage.removeItem(key); // It is full. The folder has every draft, and an old copy must not replace one.
    }
  }

  restore() {
    /** @type {{visits: StoredVisit[], at: number}} */
    const {visits, at} = JSON.parse(sessionStorage.getItem(this.folder) ?? '{"visits": []}');
    visits.forEach(({name, id, supersedes, from, to}, index) => {
      const record = parseRecord(sessionStorage.getItem(`${this.folder} ${id}`));
      if (!record) return;
      const work =
        this.works().find((other) => other.id === id) ?? Object.assign(new Work(name, record), {id, supersedes});
      this.visits.push({work, from: from + record.place, to: to + record.place});
      if (index <= at || this.at < 0) this.at++;
    });
  }
}
