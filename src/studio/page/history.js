// What can be undone in one scene: its text, and a view found by hand.

/**
 * `kind` lets a run of like changes be one step.
 * @typedef {{text: string, time: number, camera: import('./types.js').Camera | null, kind?: string}} Step
 */

export class History {
  /**
   * @param {Step[]} steps
   * @param {number} place
   */
  constructor(steps, place) {
    this.steps = steps;
    this.place = place;
    this.recordedAt = -Infinity;
  }

  get now() {
    return this.steps[this.place];
  }

  /**
   * @param {Partial<Step>} change
   * @param {string} [kind]
   * @param {number} patience The milliseconds within which it joins a step of its kind.
   */
  record(change, kind, patience = 800) {
    const step = {...this.now, ...change, kind};
    const joins = kind && kind === this.now.kind && this.place > 0 && performance.now() - this.recordedAt < patience;
    if (!joins) this.place++;
    this.steps.splice(this.place, Infinity, step);
    this.recordedAt = performance.now();
  }

  /** The next change is a step of its own. */
  seal() {
    this.recordedAt = -Infinity;
  }

  /** @param {number} by −1 to undo, 1 to redo. */
  step(by) {
    this.place = Math.max(0, Math.min(this.place + by, this.steps.length - 1));
    this.seal();
  }

  /** The steps around the present one, as many as a draft has room for. */
  recent() {
    let room = 1e6 - this.now.text.length;
    let first = this.place;
    const fits = (/** @type {Step | undefined} */ step) => step && (room -= step.text.length + 5000) > 0;
    while (fits(this.steps[first - 1])) first--;
    let end = this.place + 1;
    while (fits(this.steps[end])) end++;
    return {steps: this.steps.slice(first, end), place: this.place - first};
  }
}
