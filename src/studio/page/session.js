// The state of a tab, and every way to change it. The other parts listen, and show it.

import {ask, tab} from './api.js';
import {Identities, keysOf} from './identities.js';
import {Selection} from './selection.js';
import {hideToast, toast} from './toast.js';

/** @typedef {import('./types.js').Camera} Camera */
/** @typedef {import('./types.js').Change} Change */
/** @typedef {import('./types.js').Rewritten} Rewritten */
/** @typedef {import('./types.js').Scene} Scene */
/** @typedef {import('./history.js').Step} Step */
/** @typedef {import('./workspace.js').Workspace} Workspace */

/**
 * - intent: the user has asked for a change, which applies at the moment that is showing.
 * - step: the text, the name, the time or the camera may have changed.
 * - scene: the server has described it.
 * - trial: the picture should show a change that is not yet made.
 * @typedef {'intent' | 'step' | 'scene' | 'trial'} Topic
 */

/**
 * Like changes of one `kind` make one step. A `note` is a side effect that only the page knows.
 * @typedef {{kind?: string, note?: string, camera?: Camera}} Options
 */

/** @param {Scene} scene */
const cameraKeys = (scene) => scene.lanes[0].keys;

export class Session {
  /** @param {Workspace} workspace */
  constructor(workspace) {
    this.workspace = workspace;
    /** @type {{text: string, scene: Scene} | null} The last text that had no errors. */
    this.valid = null;
    /** @type {import('./types.js').Fault[]} */
    this.faults = [];
    /** @type {Change[]} */
    this.trial = [];
    this.identities = new Identities();
    this.selection = new Selection();
    /** Tasks that wait for their turn or for the server. */
    this.pending = 0;
    /** @type {Promise<unknown>} */
    this.queue = Promise.resolve();
    this.describing = 0;
    this.described = '';
    this.typed = false;
    /** @type {string | null} The text whose side effects a message offers to undo. */
    this.reported = null;
    this.events = new EventTarget();
  }

  get work() {
    return this.workspace.work;
  }

  get now() {
    return this.work.now;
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
    tab.name = this.work.name;
    this.workspace.keep();
    if (this.reported !== null && this.reported !== this.now.text) {
      this.reported = null;
      hideToast('Undo');
    }
    document.body.setAttribute('aria-busy', 'true');
    this.tell('step');
    clearTimeout(this.describing);
    this.describing = setTimeout(() => this.describe().catch(toast), delay);
  }

  async describe() {
    const {text, time} = this.now;
    const subject = JSON.stringify([this.work.id, text, time]);
    const settle = () => document.body.setAttribute('aria-busy', String(this.pending > 0));
    if (subject === this.described) return settle();
    const {errors, scene} = await ask('describe', {text, time});
    if (text !== this.now.text || time !== this.now.time) return;
    const before = this.valid?.scene;
    this.described = subject;
    this.faults = errors;
    if (scene) {
      this.identities.name(scene);
      this.valid = {text, scene};
    }
    settle();
    if (scene && before && this.typed) this.followTyping(before, scene);
    if (this.pending === 0) this.trial = [];
    this.tell('scene');
  }

  /** The scene of the present text. */
  async scene() {
    for (let tries = 0; this.valid?.text !== this.now.text && tries < 5; tries++) await this.describe();
    if (this.valid?.text !== this.now.text) throw new Error('Mend the errors in the text first.');
    return this.valid.scene;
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

  /**
   * @param {Partial<Step>} change
   * @param {string} [kind]
   * @param {number} [patience]
   */
  record(change, kind, patience) {
    this.workspace.trail.cut();
    if (change.text !== undefined) this.work.edited = Date.now();
    this.work.history.record(change, kind, patience);
  }

  /** @param {string} text */
  type(text) {
    this.record({text}, 'typing');
    this.typed = true;
    this.publish(200);
  }

  /** @param {number} time */
  seek(time) {
    if (this.now.camera) {
      this.record({time, camera: null});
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
    this.record({camera}, isJump ? undefined : 'exploring', 1500);
    this.publish();
  }

  /** @param {Change[]} changes */
  try(changes) {
    this.trial = changes;
    this.tell('trial');
  }

  /**
   * Runs a task after all that the user asked for before it. If it fails, it says why and resolves to null.
   * @template T
   * @param {(workspace: Workspace) => T | Promise<T>} task
   */
  inTurn(task) {
    this.tell('intent');
    this.pending++;
    document.body.setAttribute('aria-busy', 'true');
    const run = async () => {
      const {work} = this;
      try {
        return await task(this.workspace);
      } catch (error) {
        toast(error);
        return null;
      } finally {
        if (work !== this.work) [this.identities, this.typed] = [new Identities(), false];
        this.pending--;
        // A control whose change was refused goes back to the scene's value.
        this.described = '';
        this.publish();
      }
    };
    const result = this.queue.then(run);
    this.queue = result;
    return result;
  }

  /** @param {number} by */
  undo(by) {
    this.inTurn(({trail}) => {
      trail.step(-by);
      this.typed = false;
    });
  }

  /**
   * Has the server rewrite the text, at the time and view that show now. Resolves to true if it did.
   * @param {Change[] | ((scene: Scene) => Change[])} wanted A function is asked when its turn comes, and finds its target by id.
   * @param {Options} options
   */
  change(wanted, options = {}) {
    this.tell('intent');
    const {time, camera} = this.now;
    return this.inTurn(async () => {
      const changes = typeof wanted === 'function' ? wanted(await this.scene()) : wanted;
      if (changes.length === 0) return false;
      const {text} = this.now;
      const result = await ask('edit', {text, time, ...camera, changes});
      // The playhead follows a key that moves, unless that would cost a view found by hand.
      for (const change of changes) if ('to' in change && !camera) result.time = change.to;
      this.take(result, {text, time, camera}, options);
      this.identities.expect(changes);
      return true;
    });
  }

  /**
   * @param {string} id
   * @param {(time: number, others: number[]) => import('./types.js').KeyChange} changeAt It gets the times of the key and of the rest of its lane.
   * @param {Options} [options]
   */
  changeKey(id, changeAt, options) {
    return this.change((scene) => {
      const keys = keysOf(scene);
      return keys
        .filter((key) => key.id === id)
        .map(({lane, time}) => {
          const others = keys.filter((key) => key.lane === lane && key.id !== id).map((key) => key.time);
          return {lane, time, ...changeAt(time, others)};
        });
    }, options);
  }

  /**
   * Changes an overlay or a shot, wherever it is in its list by then.
   * @param {string} id
   * @param {(path: string) => Change[]} changesAt
   * @param {Options} [options]
   */
  changeItem(id, changesAt, options) {
    return this.change(
      (scene) =>
        /** @type {const} */ (['overlays', 'shots']).flatMap((list) =>
          scene[list].flatMap((item, index) => (item.id === id ? changesAt(`${list}.${index}`) : [])),
        ),
      options,
    );
  }

  /**
   * Makes a step of what the server wrote, and tells what else that changed.
   * @param {Rewritten} result
   * @param {Step} source What the server started from.
   * @param {Options} options
   */
  take({text, time, notes}, source, {kind, note, camera} = {}) {
    if (source.text !== this.now.text) throw new Error('The scene changed meanwhile. Try again.');
    const before = {...this.now};
    const keepsView = time === undefined || (this.now.camera !== null && this.now.camera !== source.camera);
    const told = [...notes, ...(note ? [note] : [])].join(' ');
    if (text === source.text && keepsView) return;
    this.record({text, ...(keepsView ? {} : {time, camera: camera ?? null})}, told ? undefined : kind);
    if (!told) return;
    const step = this.now;
    const run = () =>
      this.inTurn(({trail}) => (this.now === step ? trail.step(-1) : this.now.text === text && this.record(before)));
    toast(told, {action: {label: 'Undo', run}});
    this.reported = text;
  }
}
