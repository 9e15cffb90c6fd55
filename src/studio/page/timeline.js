// The ruler, the playhead and scrubbing.

import {box, clock, make} from './dom.js';
import {Film} from './film.js';

export class Timeline {
  /**
   * @param {import('./session.js').Session} session
   * @param {import('./music.js').Music} music
   */
  constructor(session, music) {
    this.session = session;
    this.music = music;
    this.film = new Film();
    this.scrubber = box('scrubber');
    /** Seconds across the track; there is room for a keyframe after the end. */
    this.span = 1;
    /** @type {(time: number) => void} */
    this.onKeyReached = () => {};
    session.on('step', () => {
      this.film.stop();
      this.showTime(session.now.time);
    });
    session.on('scene', () => this.show());
    new ResizeObserver(() => this.show()).observe(this.scrubber);
    this.listen();
  }

  get duration() {
    return this.session.valid?.scene.duration ?? 0;
  }

  /** @returns {number[]} */
  keyTimes() {
    return this.session.valid?.scene.lanes.flatMap((lane) => lane.keys.map((key) => key.time)) ?? [];
  }

  /**
   * To a keyframe or the end if the pointer is near one; else to a beat, or with Alt or without music to a round time.
   * @param {PointerEvent} event
   */
  timeOf(event) {
    const frame = this.scrubber.getBoundingClientRect();
    const time = Math.max(0, (event.clientX - frame.x) / frame.width) * this.span;
    const pixel = this.span / frame.width;
    /** @type {(times: number[], pixels: number) => number | undefined} */
    const nearest = (times, pixels) =>
      times
        .filter((other) => Math.abs(other - time) < pixels * pixel)
        .sort((a, b) => Math.abs(a - time) - Math.abs(b - time))[0];
    return (
      nearest([...this.keyTimes(), this.duration], 4) ??
      nearest(event.altKey ? [] : this.music.marks(4 * pixel), 30) ??
      Math.round(time * 20) / 20
    );
  }

  /** @param {number} time */
  placeOf(time) {
    return `${100 * Math.min(time / this.span, 1)}%`;
  }

  /** @param {number} time */
  showTime(time) {
    box('playhead').style.left = this.placeOf(time);
    box('clock').textContent = `${clock(time, 2)} / ${clock(this.duration, 2)}`;
    Object.assign(this.scrubber, {
      ariaValueNow: String(time),
      ariaValueMax: String(this.span),
      ariaValueText: clock(time, 2),
    });
  }

  show() {
    this.span = Math.max(this.duration * 1.15, ...this.keyTimes().map((time) => time * 1.15), 12);
    const most = Math.max(this.scrubber.clientWidth / 70, 2);
    const step =
      [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800].find((seconds) => this.span / seconds < most) ?? this.span / most;
    box('ruler').replaceChildren(
      ...Array.from({length: Math.ceil((0.97 * this.span) / step)}, (_, k) => {
        const label = make('span', {}, clock(k * step));
        label.style.left = this.placeOf(k * step);
        return label;
      }),
    );
    this.showTime(this.session.now.time);
  }

  drawFilm() {
    // The main picture reports any fault.
    if (this.session.valid) this.film.draw(this.session.valid, this.span).catch(() => {});
  }

  listen() {
    const {session} = this;
    const tracks = box('tracks');
    const scrub = (/** @type {PointerEvent} */ event) => session.seek(Math.min(this.timeOf(event), this.span));
    tracks.onpointerdown = (event) => {
      if (!(event.target instanceof Element) || event.target.closest('button, .label') || event.target === tracks)
        return;
      tracks.setPointerCapture(event.pointerId);
      scrub(event);
    };
    tracks.onpointermove = (event) => {
      if (tracks.hasPointerCapture(event.pointerId)) scrub(event);
    };
    this.scrubber.onkeydown = (event) => {
      const {time} = session.now;
      const fps = session.valid?.scene.fps ?? 30;
      const by = (/** @type {number} */ way) => (event.shiftKey ? time + way : (Math.round(time * fps) + way) / fps);
      /** @type {Record<string, number | undefined>} */
      const targets = {
        ArrowLeft: by(-1),
        ArrowRight: by(1),
        Home: 0,
        End: this.duration,
        PageUp: Math.max(0, ...this.keyTimes().filter((other) => other < time - 1e-3)),
        PageDown: Math.min(Math.max(this.duration, time), ...this.keyTimes().filter((other) => other > time + 1e-3)),
      };
      const target = targets[event.key];
      if (target === undefined) return;
      event.preventDefault();
      session.seek(Math.max(0, Math.min(target, this.span)));
      if (event.key.startsWith('Page')) this.onKeyReached(target);
      else session.selection.set(null);
    };
  }
}
