// Which work a tab has: opening, starting, saving and discarding. Nothing else makes or ends a draft.

import {ask} from './api.js';
import {Drafts} from './drafts.js';
import {toast} from './toast.js';
import {Trail} from './trail.js';
import {parseRecord, Work} from './work.js';

/** @typedef {import('./types.js').DraftEntry} DraftEntry */
/** @typedef {import('./types.js').Opening} Opening */

export class Workspace {
  /** @param {Opening} opening */
  constructor(opening) {
    /** @type {import('./types.js').Folder} */
    this.folder = opening;
    this.trail = new Trail(opening.folder);
    this.drafts = new Drafts();
    addEventListener('focus', () => this.drafts.renew(this.trail.works()));
  }

  /**
   * Goes on where the tab was, if that was with this scene.
   * @param {Opening} opening
   */
  static async begin(opening) {
    const workspace = new Workspace(opening);
    const {trail, drafts} = workspace;
    trail.restore();
    await Promise.all(trail.works().map((work) => drafts.claim(work)));
    const last = trail.at >= 0 && trail.work.name === opening.name ? trail.work : null;
    last?.meet(opening);
    if (!last || !(last.isUnsaved || last.version === opening.version)) await workspace.open(opening.name);
    trail.store(trail.works());
    drafts.renew(trail.works());
    return workspace;
  }

  get work() {
    return this.trail.work;
  }

  /** Makes the present state outlast the tab. */
  keep() {
    const {work, trail, drafts} = this;
    trail.store([work]);
    drafts.keep(work);
    for (const id of [...drafts.claims.keys()]) if (!trail.works().some((other) => other.id === id)) drafts.release(id);
    // A view alone is too little for a draft.
    const {camera, time} = work.now;
    try {
      if (camera && !work.isUnsaved) localStorage.setItem(this.viewKey(work), JSON.stringify({camera, time}));
      else localStorage.removeItem(this.viewKey(work));
    } catch {
      // The browser has no room for it.
    }
  }

  /** @param {{name: string, version: string}} file */
  viewKey({name, version}) {
    return `${this.folder.folder} ${name} ${version}`;
  }

  /** @param {Work} work */
  async enter(work) {
    await this.drafts.claim(work);
    this.trail.enter(work);
  }

  /**
   * @param {string} name
   * @param {string} [id] Of the draft to read.
   */
  async read(name, id) {
    await this.drafts.flush();
    const opening = await ask('open', {name, id});
    this.folder = opening;
    return opening;
  }

  /** The folder's drafts, the latest first. */
  async unsaved() {
    await this.drafts.flush();
    const [{drafts}, isElsewhere] = await Promise.all([ask('drafts', {}), this.drafts.usedElsewhere()]);
    return drafts.map((draft) => ({...draft, isElsewhere: isElsewhere(draft.id), own: this.ownWork(draft)}));
  }

  /** @param {DraftEntry} draft */
  ownWork({id}) {
    return this.trail.works().find((work) => work.id === id);
  }

  /** @param {DraftEntry} draft */
  async workOf(draft) {
    const own = this.ownWork(draft);
    if (own) return own;
    const file = await this.read(draft.name, draft.id);
    const record = parseRecord(file.draft);
    if (!record) throw new Error(`That draft of ${draft.name} is gone or damaged.`);
    return Work.resuming(record, draft, file);
  }

  /**
   * A scene of the folder: with this tab's work on it, or else with the latest that no tab has.
   * @param {string} name
   */
  async open(name) {
    const file = await this.read(name);
    const own = this.trail.works().find((work) => work.name === name && work.version === file.version);
    if (own) return this.enter(own);
    const left = (await this.unsaved()).find((draft) => draft.name === name && !draft.isElsewhere && !draft.own);
    const work = left && (await this.workOf(left).catch(() => null));
    const isCurrent = work?.version === file.version;
    if (!work || !(work.isUnsaved || isCurrent)) {
      const view = JSON.parse(localStorage.getItem(this.viewKey(file)) ?? 'null');
      const fresh = Work.of(file);
      if (view) fresh.history.record(view);
      return this.enter(fresh);
    }
    await this.enter(work);
    if (work.isUnsaved) toast(`Unsaved work is restored${isCurrent ? '' : ', but the file has changed since'}.`);
  }

  /** Goes on from the file as it is now. The present work stays in its draft. */
  async load() {
    await this.enter(Work.of(await this.read(this.work.name)));
  }

  /**
   * Starts from a text. It gets a new name, unless this scene has nothing to lose.
   * @param {{text: string, time?: number}} scene
   * @param {string} suggestion
   * @param {boolean} isKeptElsewhere
   */
  async start({text, time = 0}, suggestion, isKeptElsewhere) {
    await this.drafts.flush();
    const isBlank = !this.work.version && !this.work.isUnsaved && this.trail.at === 0;
    const {name} = isBlank ? this.work : await ask('free', {name: `${suggestion}.yaml`});
    const work = Work.of({name, text, version: ''}, {time});
    if (!isKeptElsewhere) work.origin = null;
    await this.enter(work);
  }

  /**
   * Resolves to the name of the backup, if it replaced a file that the work did not stem from.
   * @param {string} name
   * @param {boolean} replaces
   */
  async save(name, replaces) {
    const {work} = this;
    const {text, version, backup} = await ask('save', {
      name,
      text: work.now.text,
      version: name === work.name ? work.version : '',
      replaces,
    });
    if (name !== work.name) this.drafts.remove(work);
    Object.assign(work, {name, version, origin: text});
    work.history.seal();
    return backup;
  }

  /**
   * Resolves to the work, which enter() brings back.
   * @param {DraftEntry} draft
   */
  async discard(draft) {
    const work = await this.workOf(draft);
    if (work === this.work) await this.load();
    this.trail.remove(work);
    this.drafts.remove(work);
    await this.drafts.flush();
    return work;
  }
}
