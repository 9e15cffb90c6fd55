// The film strip, its keyframes and its playhead.

import {preview} from './api.js';
import {box, button, clock, contextOf, make} from './dom.js';

/** @typedef {import('./api.js').Scene} Scene */

export class Timeline {
  /**
   * @param {(time: number) => void} onSeek
   * @param {(index: number, time: number) => void} onMove
   */
  constructor(onSeek, onMove) {
    this.onSeek = onSeek;
    this.onMove = onMove;
    this.track = box('track');
    /** Seconds across the track; there is room to drag the last keyframe later. */
    this.span = 1;
    this.duration = 0;
    /** @type {number[]} */
    this.times = [];
    this.filming = new AbortController();
    this.track.onpointerdown = (event) => {
      if (event.target instanceof HTMLButtonElement) return;
      this.track.setPointerCapture(event.pointerId);
      onSeek(this.timeOf(event));
    };
    this.track.onpointermove = (event) => {
      if (this.track.hasPointerCapture(event.pointerId)) onSeek(this.timeOf(event));
    };
  }

  /** @param {PointerEvent} event */
  timeOf(event) {
    const frame = this.track.getBoundingClientRect();
    return Math.round(Math.max(0, (event.clientX - frame.x) / frame.width) * this.span * 20) / 20;
  }

  /** @param {number} time */
  placeOf(time) {
    return `${100 * Math.min(time / this.span, 1)}%`;
  }

  /**
   * The index of the keyframe at a time, or −1.
   * @param {number} time
   */
  keyAt(time) {
    return this.times.findIndex((other) => Math.abs(other - time) < 1e-3);
  }

  /** @param {number} time */
  showTime(time) {
    box('playhead').style.left = this.placeOf(time);
    box('clock').textContent = `${clock(time, 2)} / ${clock(this.duration, 2)}`;
    const selected = this.keyAt(time);
    [...box('keys').children].forEach((key, index) => key.setAttribute('aria-pressed', String(index === selected)));
    button('delete').disabled = selected < 0;
  }

  /**
   * @param {string} text
   * @param {Scene} scene
   */
  show(text, scene) {
    this.times = scene.keyframes.map((keyframe) => keyframe.time);
    this.duration = scene.duration;
    this.span = Math.max(scene.duration, ...this.times, 4) * 1.15;
    box('keys').replaceChildren(...this.times.map((time, index) => this.makeKey(time, index)));
    const step = [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800].find((seconds) => this.span / seconds < 14) ?? this.span / 10;
    box('ruler').replaceChildren(...Array.from({length: Math.floor(this.span / step) + 1}, (_, k) => {
      const label = make('span', clock(k * step));
      label.style.left = this.placeOf(k * step);
      return label;
    }));
    // An abandoned strip ends in an error, and a stopped server is reported by the viewer.
    this.film(text, scene).catch(() => {});
  }

  /**
   * @param {number} time
   * @param {number} index
   */
  makeKey(time, index) {
    const key = make('button');
    key.title = `Keyframe at ${clock(time, 2)}; drag to move it`;
    key.style.left = this.placeOf(time);
    let startX = 0;
    let dragged = false;
    key.onpointerdown = (event) => {
      key.setPointerCapture(event.pointerId);
      [startX, dragged] = [event.clientX, false];
    };
    key.onpointermove = (event) => {
      if (!key.hasPointerCapture(event.pointerId)) return;
      dragged ||= Math.abs(event.clientX - startX) > 3;
      if (dragged) key.style.left = this.placeOf(this.timeOf(event));
    };
    key.onpointerup = (event) => {
      key.style.left = this.placeOf(time);
      if (dragged) this.onMove(index, this.timeOf(event));
    };
    key.onclick = () => dragged || this.onSeek(time);
    return key;
  }

  /**
   * @param {string} text
   * @param {Scene} scene
   */
  async film(text, scene) {
    this.filming.abort();
    const {signal} = (this.filming = new AbortController());
    const film = box('film');
    const part = Math.max(scene.duration / this.span, 0.08);
    film.style.width = `${100 * part}%`;
    const [width, height] = [208, 116];
    const count = Math.max(1, Math.round(this.track.clientWidth * part / (width / 2)));
    while (film.children.length > count) film.lastChild?.remove();
    while (film.children.length < count) film.append(Object.assign(make('canvas'), {width, height}));
    for (const [k, canvas] of [...film.querySelectorAll('canvas')].entries()) {
      const time = scene.duration * (k + 0.5) / count;
      await preview({text, time, width, height}, (piece) => contextOf(canvas).putImageData(piece.pixels, 0, 0), signal);
    }
  }
}
