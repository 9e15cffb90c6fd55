// The state of a tab, and every way to change it. The other parts listen, and show it.

import {ask, tab} from './api.js';
import {toast} from './dom.js';
import {Drafts} from './drafts.js';

/** @typedef {import('./types.js').Camera} Camera */
/** @typedef {import('./types.js').Change} Change */
/** @typedef {import('./types.js').Content} Content */
/** @typedef {import('./types.js').Scene} Scene */

/**
 * - step: the text, the name, the time or the camera may have changed.
 * - scene: the server has described it.
 * - trial: the picture should show a change that is not yet made.
 * @typedef {'step' | 'scene' | 'trial'} Topic
 */

/** @param {Scene} scene */
const cameraKeys = (scene) => scene.lanes[0].keys;

export class Session {
  /** @param {import('./types.js').Opening} opening */
  constructor(opening) {
    this.drafts = new Drafts();
    const {history, version} = this.drafts.restore(opening);
    this.history = history;
    /** @type {Map<string, Content>} What each scene was when it was opened or saved. */
    this.files = new Map([[opening.name, {name: opening.name, text: opening.text, version}]]);
    /** @type {import('./types.js').Folder} */
    this.folder = opening;
    /** @type {{text: string, scene: Scene} | null} The last text that had no errors. */
    this.valid = null;
    /** @type {import('./types.js').Fault[]} */
    this.faults = [];
    /** @type {Change[]} */
    this.trial = [];
    /** Changes on their way to the server. */
    this.pending = 0;
    this.queue = Promise.resolve(true);
    this.describing = 0;
    this.described = '';
    this.typed = false;
    this.events = new EventTarget();
  }

  get now() {
    return this.history.now;
  }

  get saved() {
    return this.files.get(this.now.name) ?? {name: this.now.name, text: '', version: ''};
  }

  /** What the picture shows, as requests take it. */
  moment() {
    return {text: this.valid?.text ?? this.now.text, time: this.now.time, ...this.now.camera};
  }

  /**
   * @param {Topic} topic
   * @param {() => void} listener
   */
  on(topic, listener) {
    this.events.addEventListener(topic, listener);
  }

  /** @param {Topic} topic */
  tell(topic) {
    this.events.dispatchEvent(new Event(topic));
  }

  /** @param {number} delay Milliseconds until the server is asked about it. */
  publish(delay = 0) {
    tab.name = this.now.name;
    this.drafts.keep(this.history, this.saved);
    document.body.ariaBusy = 'true';
    this.tell('step');
    clearTimeout(this.describing);
    this.describing = setTimeout(() => this.describe().catch(toast), delay);
  }

  async describe() {
    const {name, text, time} = this.now;
    const subject = JSON.stringify([name, text, time]);
    const settle = () => (document.body.ariaBusy = String(this.pending > 0));
    if (subject === this.described) return settle();
    const {errors, scene} = await ask('describe', {text, time});
    if (text !== this.now.text || time !== this.now.time) return;
    const before = this.valid?.scene;
    this.described = subject;
    this.faults = errors;
    if (scene) this.valid = {text, scene};
    settle();
    if (scene && before && this.typed) this.followTyping(before, scene);
    if (this.pending === 0) this.trial = [];
    this.tell('scene');
  }

  /**
   * A camera that was typed or pasted is what the user wants to see.
   * @param {Scene} before
   * @param {Scene} after
   */
  followTyping(before, after) {
    this.typed = false;
    const typed = cameraKeys(after).find((key) => !cameraKeys(before).some((old) => old.digest === key.digest));
    if (!typed && before.formula === after.formula) return;
    Object.assign(this.now, {camera: null, time: typed?.time ?? this.now.time});
    this.publish();
  }

  /** @param {string} text */
  type(text) {
    this.history.record({text}, 'typing');
    this.typed = true;
    this.publish(200);
  }

  /** @param {number} by */
  undo(by) {
    this.history.step(-by);
    this.typed = false;
    this.publish();
  }

  /** @param {number} time */
  seek(time) {
    if (this.now.camera) {
      this.history.record({time, camera: null});
      toast('The picture follows the film again. Undo brings your view back.');
    }
    this.now.time = time;
    this.publish(100);
  }

  /**
   * @param {Camera} camera
   * @param {boolean} isJump It is a step of its own, and no part of a gesture.
   */
  explore(camera, isJump = false) {
    this.history.record({camera}, isJump ? undefined : 'exploring', 1500);
    this.publish();
  }

  /** @param {Change[]} changes */
  try(changes) {
    this.trial = changes;
    this.tell('trial');
  }

  /**
   * Has the server rewrite the text, after any earlier changes. Resolves to whether it did.
   * @param {Change[]} changes
   * @param {{time?: number, kind?: string}} options Where the playhead goes, unless the server says.
   */
  change(changes, options = {}) {
    return this.rewrite((request) => ask('edit', {...request, changes}), options);
  }

  /**
   * @param {(request: object) => Promise<{text: string, time?: number, dropped?: string[]} | null>} work
   * @param {{time?: number, kind?: string}} options
   */
  rewrite(work, options = {}) {
    this.pending++;
    document.body.ariaBusy = 'true';
    const run = async () => {
      const {text, time, camera} = this.now;
      const result = await work({text, time, ...camera});
      if (!result?.text) return false;
      if (text !== this.now.text) throw new Error('The scene changed meanwhile. Try again.');
      const to = result.time ?? options.time;
      const moved = to === undefined ? {} : {time: to, camera: null};
      if (result.text !== text || to !== undefined) this.history.record({text: result.text, ...moved}, options.kind);
      if (result.dropped?.length) toast(`Left out, as it no longer applies: ${result.dropped.join(', ')}. Undo brings it back.`);
      return true;
    };
    this.queue = this.queue.then(run).catch((error) => {
      toast(error);
      return false;
    }).finally(() => {
      this.pending--;
      // A control whose change was refused goes back to the scene's value.
      this.described = '';
      this.publish();
    });
    return this.queue;
  }

  async refreshFolder() {
    this.folder = await ask('open');
  }

  /**
   * Goes to another scene of the folder, with its own unsaved work.
   * @param {string} name
   */
  async open(name) {
    const opening = await ask('open', {name});
    const {history, version} = this.drafts.restore(opening);
    this.files.set(name, {name, text: opening.text, version});
    for (const step of history.steps.slice(0, history.place + 1)) this.history.record(step);
    this.publish();
  }

  /**
   * Starts from a text. It gets a new name, unless this scene has nothing to lose.
   * @param {string} text
   * @param {string} suggestion
   */
  async start(text, suggestion) {
    const isBlank = !this.saved.version && this.now.text === this.saved.text;
    const {name} = isBlank ? this.now : await ask('free', {name: `${suggestion}.yaml`});
    if (!isBlank) this.files.set(name, {name, text: '', version: ''});
    this.history.record({name, text, time: 0, camera: null});
    this.publish();
  }
}
