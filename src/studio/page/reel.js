// The frames of the film that have been rendered for playback. They are made as small as it takes to stay ahead of
// the playhead, and made again larger once all are there.

import {Errand} from './api.js';
import {sleep} from './dom.js';

const mostBytes = 640 * 2 ** 20;
const narrowest = 96;
const widest = 960;

/** @typedef {{first: number, end: number, width: number, stride: number, urgent: boolean}} Job */

export class Reel {
  constructor() {
    /** @type {Map<number, ImageData>} By slot: a frame, or of a very fast film every second or third. */
    this.frames = new Map();
    this.bytes = 0;
    this.picture = '';
    this.text = '';
    this.aspect = 1;
    this.framesASlot = 1;
    /** Slots a second, and in all. */
    this.rate = 30;
    this.count = 0;
    this.sceneFrames = 0;
    /** The width that keeps up, and the most that is useful. */
    this.width = 400;
    this.best = widest;
    /** Above 1 where even the narrowest frames are too slow. */
    this.stride = 1;
    /** Seconds from a request to its first frame. */
    this.latency = 0.1;
    this.errand = new Errand();
    this.turn = 0;
  }

  /**
   * @param {{text: string, scene: import('./types.js').Scene}} valid
   * @param {number} shownWidth
   */
  load({text, scene}, shownWidth) {
    if (scene.picture !== this.picture) {
      this.stop();
      this.frames.clear();
      [this.picture, this.bytes, this.stride] = [scene.picture, 0, 1];
      this.width = Math.max(this.width, 256);
    }
    [this.text, this.aspect, this.sceneFrames] = [text, scene.width / scene.height, scene.frames];
    this.framesASlot = Math.ceil(scene.fps / 60);
    this.rate = scene.fps / this.framesASlot;
    this.count = Math.ceil(scene.frames / this.framesASlot);
    const fitting = Math.sqrt(((0.9 * mostBytes) / 4 / this.count) * this.aspect);
    this.best = Math.floor(
      Math.min(shownWidth, widest * Math.min(this.aspect, 1), Math.max(fitting, 320 * Math.min(this.aspect, 1))),
    );
    this.width = Math.min(this.width, this.best);
  }

  /** @param {number} time */
  slotAt(time) {
    return Math.min(Math.floor(time * this.rate + 1e-6), this.count - 1);
  }

  /**
   * The first slot from `first` on that `accepts` takes, or `end`.
   * @param {number} first
   * @param {number} end
   * @param {(frame: ImageData | undefined) => boolean} accepts
   */
  find(first, end, accepts) {
    while (first < end && !accepts(this.frames.get(first))) first++;
    return Math.min(first, end);
  }

  /**
   * Whether it can play for a moment from here.
   * @param {number} slot
   */
  isReady(slot) {
    const end = Math.min(slot + Math.ceil(this.rate * 0.4), this.count);
    return this.find(slot, end, (frame) => !frame) === end;
  }

  /**
   * @param {number} now
   * @param {boolean} moves Whether the playhead does.
   * @returns {Job | null}
   */
  nextJob(now, moves) {
    const room = Math.floor((0.9 * mostBytes) / ((4 * this.best ** 2) / this.aspect));
    /** @type {(first: number, end: number, width: number, urgent: boolean) => Job | null} */
    const run = (from, limit, width, urgent) => {
      const lacks = (/** @type {ImageData | undefined} */ frame) =>
        !frame || (width === this.best && !urgent && frame.width < width);
      const first = this.find(from, limit, lacks);
      // Each job starts afresh, which takes longer than doing a few frames again.
      const end = urgent ? this.find(first + Math.ceil(this.rate), limit, (frame) => !lacks(frame)) : limit;
      let last = end;
      while (last > first && !lacks(this.frames.get(last - 1))) last--;
      return first < last ? {first, end: last, width, stride: urgent ? this.stride : 1, urgent} : null;
    };
    const ahead = now + (moves ? Math.ceil(1.3 * this.latency * this.rate) : 0);
    const urgent = run(ahead, Math.min(now + room, this.count), this.width, true);
    if (urgent || this.count > room + 1) return urgent;
    return run(0, this.count, Math.min(this.width, this.best - 1), false) ?? run(0, this.count, this.best, false);
  }

  /**
   * @param {number} slot
   * @param {ImageData} frame
   * @param {number} now
   */
  keep(slot, frame, now) {
    const old = this.frames.get(slot);
    if (old && old.width >= frame.width) return;
    this.frames.set(slot, frame);
    this.bytes += frame.data.length - (old?.data.length ?? 0);
    for (const [other, {data}] of this.frames) {
      if (this.bytes <= mostBytes) break;
      if (other >= now && other <= slot) continue;
      this.frames.delete(other);
      this.bytes -= data.length;
    }
  }

  /**
   * Changes the size if the frames come too slowly, or needlessly fast. Returns whether the job should start over.
   * @param {number} speed Seconds of film for each second of work.
   * @param {number} lead Seconds ahead of the playhead.
   */
  adapt(speed, lead) {
    const before = [this.width, this.stride].join();
    if (speed < 1 && lead < (1 - speed) * (0.6 + 2 * this.latency)) {
      if (this.width <= narrowest) this.stride = Math.min(2 * this.stride, 32);
      this.width = Math.min(
        this.best,
        Math.max(narrowest, Math.round(this.width * Math.max(0.4, Math.sqrt(0.7 * speed)))),
      );
    } else if (speed > 2 && lead > 1.5 + 2 * this.latency) {
      if (this.stride === 1)
        this.width = Math.min(this.best, Math.round(this.width * Math.min(1.6, Math.sqrt(speed / 1.4))));
      this.stride = Math.ceil(this.stride / 2);
    }
    return before !== [this.width, this.stride].join() || lead < -0.5;
  }

  /**
   * @param {Job} job
   * @param {() => number} now
   */
  async render({first, end, width, stride, urgent}, now) {
    const seconds = () => performance.now() / 1000;
    const asked = seconds();
    let slot = first;
    let mark = {slot, time: asked};
    // Frames come in bursts, so their pace is taken over a while.
    const watch = setInterval(() => {
      const elapsed = seconds() - mark.time;
      if (!urgent || elapsed < (slot === first ? Math.max(1.5, 3 * this.latency) : 0.4)) return;
      // A slow first frame is often a reference orbit, which no size makes quicker.
      if (slot === first) this.latency = elapsed;
      if (this.adapt((slot - mark.slot) / this.rate / elapsed, (slot - now()) / this.rate)) this.errand.stop();
      if (elapsed > 1) mark = {slot, time: seconds()};
    }, 100);
    const request = {
      text: this.text,
      first: first * this.framesASlot,
      end: Math.min(end * this.framesASlot, this.sceneFrames),
      stride: stride * this.framesASlot,
      width,
      height: Math.max(Math.round(width / this.aspect), 1),
    };
    await this.errand
      .pictures('frames', request, ({pixels}) => {
        if (slot === first) mark = {slot: slot + stride, time: seconds()};
        if (slot === first && urgent) this.latency = seconds() - asked;
        this.keep(slot, pixels, now());
        slot += stride;
      })
      .finally(() => clearInterval(watch));
  }

  /**
   * Renders until all is at its best, or until stop().
   * @param {() => number} now The playhead's slot.
   * @param {() => boolean} moves
   */
  async fill(now, moves) {
    for (const turn = ++this.turn; turn === this.turn;) {
      const job = this.nextJob(now(), moves());
      if (!job && !moves()) return;
      await (job ? this.render(job, now) : sleep(200));
    }
  }

  stop() {
    this.turn++;
    this.errand.stop();
  }
}
