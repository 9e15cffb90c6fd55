// The timeline's lanes: each animated track with its keys and their easing, the overlays, and the music.

import {arrange, box, clock, contextOf, element, make, onDrag, partsFor} from './dom.js';
import {keysOf} from './identities.js';
import {keepOneTabStop} from './lists.js';

/** @typedef {import('./types.js').Key} Key */
/** @typedef {import('./types.js').Lane} Lane */
/** @typedef {import('./types.js').Overlay} Overlay */

/** @param {number} time */
const rounded = (time) => Math.round(time * 1000) / 1000;

/**
 * Where a step takes a key: over any key that is in the way, and not before the start.
 * @param {number} time
 * @param {number} by
 * @param {number[]} others
 */
function stepped(time, by, others) {
  const isTaken = (/** @type {number} */ at) => others.some((other) => Math.abs(other - at) < 1e-3);
  let to = time + by;
  while (isTaken(to)) to += by;
  return to > -1e-6 ? Math.abs(rounded(to)) : isTaken(0) ? time : 0;
}

/** @param {string} name */
export function makeLane(name) {
  const label = name.replace(/^(parameters|overlays)\./, '').replaceAll('_', ' ');
  const rail = make('div', {className: 'rail'});
  const lane = make('div', {className: 'lane'}, make('span', {className: 'label', title: label}, label), rail);
  lane.dataset.lane = name;
  return {lane, rail};
}

export class Lanes {
  /**
   * @param {import('./session.js').Session} session
   * @param {import('./timeline.js').Timeline} timeline
   * @param {import('./music.js').Music} music
   * @param {import('./shots.js').ShotLane} shots
   */
  constructor(session, timeline, music, shots) {
    this.shots = shots;
    this.session = session;
    this.timeline = timeline;
    this.music = music;
    /** What is drawn. A drag empties it, so that a refused one is put back. */
    this.shown = '';
    // Elements last as long as what they stand for, so they keep the focus and a drag.
    /** @type {Map<string, ReturnType<Lanes['makeTrack']>>} */
    this.tracks = new Map();
    /** @type {Map<string, ReturnType<Lanes['makeOverlay']>>} */
    this.overlays = new Map();
    this.ease = element('ease', HTMLSelectElement);
    this.ease.onchange = () => {
      const ease = this.ease.value;
      session.changeKey(session.selection.chosen?.id ?? '', () => ({do: 'move', ease}));
    };
    session.selection.addEventListener('change', () => this.showChosen());
    session.on('scene', () => this.show());
    timeline.onKeyReached = (time) => this.chooseKeyAt(time);
    new ResizeObserver(() => this.show()).observe(box('scrubber'));
  }

  keys() {
    return this.session.valid ? keysOf(this.session.valid.scene) : [];
  }

  /** @param {string} id */
  asChosenKey(id) {
    return {id, noun: 'keyframe', remove: () => void this.session.changeKey(id, () => ({do: 'remove'}))};
  }

  /**
   * The camera's, if it has one there.
   * @param {number} time
   */
  chooseKeyAt(time) {
    const key = this.keys().find((other) => Math.abs(other.time - time) < 6e-4);
    this.session.selection.set(key ? this.asChosenKey(key.id) : null);
  }

  showChosen() {
    const {selection, now} = this.session;
    const keys = this.keys();
    const key = keys.find(({id}) => id === selection.chosen?.id);
    if (selection.chosen && !document.getElementById(selection.chosen.id)) return selection.set(null);
    this.ease.disabled = !key;
    if (key && this.session.pending === 0) this.ease.value = key.ease;
    for (const mark of box('lanes').querySelectorAll('button'))
      mark.ariaPressed = String(mark.id === selection.chosen?.id);
    keys.sort((a, b) => Math.abs(a.time - now.time) - Math.abs(b.time - now.time));
    for (const [name, {rail, marks}] of this.tracks)
      keepOneTabStop(rail, marks.get(keys.find(({lane}) => lane === name)?.id ?? ''));
  }

  show() {
    const scene = this.session.valid?.scene;
    if (!scene) return;
    const {music, duration, shots} = scene;
    // A film has no camera of its own.
    const lanes = scene.lanes.slice(shots.length > 0 ? 1 : 0);
    this.shots.show(shots);
    const overlays = scene.overlays.slice(0, 50);
    const shown = JSON.stringify([
      lanes,
      shots.length,
      overlays,
      music,
      duration,
      this.timeline.span,
      box('scrubber').clientWidth,
      this.music.buffer?.length,
      this.music.heard.about,
    ]);
    if (shown !== this.shown) {
      const hadFocus = box('lanes').contains(document.activeElement);
      const tracks = partsFor(
        this.tracks,
        lanes.map(({name}) => ({id: name})),
        ({id}) => this.makeTrack(id),
      );
      tracks.forEach((track, index) => track.show(lanes[index]));
      const bars = partsFor(this.overlays, overlays, (overlay) => this.makeOverlay(overlay));
      bars.forEach((bar, index) => bar.show(overlays[index], duration));
      arrange(
        box('lanes'),
        [
          ...(shots.length > 0 ? [this.shots] : []),
          ...tracks,
          ...bars,
          ...(music ? [this.makeMusic(music, duration)] : []),
        ].map(({lane}) => lane),
      );
      if (hadFocus && !box('lanes').contains(document.activeElement)) box('scrubber').focus();
    }
    this.shown = shown;
    this.showChosen();
  }

  makeCanvas() {
    return make('canvas', {
      width: Math.max(box('scrubber').clientWidth * devicePixelRatio, 1),
      height: 22 * devicePixelRatio,
    });
  }

  /** @param {string} name */
  makeTrack(name) {
    const {lane, rail} = makeLane(name);
    const plot = make('div');
    /** @type {Map<string, HTMLButtonElement>} */
    const marks = new Map();
    const show = (/** @type {Lane} */ {keys, curve}) => {
      const canvas = this.makeCanvas();
      const context = contextOf(canvas);
      for (const [time, height] of curve)
        context.lineTo((time / this.timeline.span) * canvas.width, (0.9 - 0.8 * height) * canvas.height);
      Object.assign(context, {strokeStyle: '#3cc6e8b0', lineWidth: 1.5 * devicePixelRatio}).stroke();
      plot.replaceChildren(canvas);
      const parts = partsFor(marks, keys, ({id}) => this.makeKey(id));
      keys.forEach(({time, ease}, index) => {
        parts[index].title =
          `${name} at ${clock(time, 2)}, ${ease}; drag it, or move it with the left and right arrows`;
        parts[index].style.left = this.timeline.placeOf(time);
      });
      arrange(rail, [plot, ...parts]);
    };
    return {lane, rail, marks, show};
  }

  /** @param {string} id */
  makeKey(id) {
    const {session, timeline} = this;
    const mark = make('button', {className: 'key', id});
    session.selection.offer(mark, this.asChosenKey(id));
    onDrag(
      mark,
      (event) => (mark.style.left = timeline.placeOf(timeline.timeOf(event))),
      async (event) => {
        const to = rounded(timeline.timeOf(event));
        await session.changeKey(id, () => ({do: 'move', to}));
        this.shown = '';
      },
    );
    mark.onclick = () => session.seek(this.keys().find((key) => key.id === id)?.time ?? session.now.time);
    mark.onkeydown = (event) => {
      const way = {ArrowLeft: -1, ArrowRight: 1}[event.key];
      if (!way) return;
      event.preventDefault();
      session.selection.set(this.asChosenKey(id));
      const by = way * (event.shiftKey ? 1 : 0.1);
      session.changeKey(id, (time, others) => ({do: 'move', to: stepped(time, by, others)}), {kind: id});
    };
    return mark;
  }

  /**
   * A bar whose ends can be dragged, or the whole of it.
   * @param {Overlay} first
   */
  makeOverlay(first) {
    const {session, timeline} = this;
    const {id, type} = first;
    const {lane, rail} = makeLane(type);
    const bar = rail.appendChild(make('button', {className: 'bar', id, title: 'Drag it, or either end'}));
    let [overlay, stop] = [first, 0];
    const place = (/** @type {{start?: number, end?: number}} */ {start = overlay.start, end = stop}) => {
      Object.assign(bar.style, {left: timeline.placeOf(start), width: timeline.placeOf(end - start)});
    };
    /** @type {(event: PointerEvent, grip: PointerEvent) => {start?: number, end?: number}} Only the ends that move. */
    const dragged = (event, grip) => {
      const {start, end} = overlay;
      const frame = box('scrubber').getBoundingClientRect();
      const isNear = (/** @type {number} */ time) =>
        Math.abs(frame.x + (time / timeline.span) * frame.width - grip.clientX) < 10;
      const [now, by] = [timeline.timeOf(event), Math.max(timeline.timeOf(event) - timeline.timeOf(grip), -start)];
      if (isNear(stop)) return {end: Math.max(now, start + 0.1)};
      return isNear(start) || end === null
        ? {start: Math.min(isNear(start) ? now : start + by, stop - 0.1)}
        : {start: start + by, end: end + by};
    };
    onDrag(
      bar,
      (event, grip) => place(dragged(event, grip)),
      async (event, grip) => {
        const ends = Object.entries(dragged(event, grip));
        await session.changeItem(id, (path) =>
          ends.map(([name, time]) => ({set: `${path}.${name}`, value: String(rounded(time))})),
        );
        this.shown = '';
      },
    );
    session.selection.offer(bar, {
      id,
      noun: type,
      remove: () => void session.changeItem(id, (path) => [{remove: path}]),
    });
    bar.onclick = () => box('tab-overlays').click();
    /** @type {(now: Overlay, duration: number) => void} */
    const show = (now, duration) => {
      [overlay, stop] = [now, now.end ?? Math.max(duration, now.start + 1)];
      bar.textContent = now.text || type;
      place({});
    };
    return {lane, show};
  }

  /**
   * @param {import('./types.js').Audio} music
   * @param {number} duration
   */
  makeMusic({fault}, duration) {
    const {lane, rail} = makeLane('music');
    if (fault) rail.append(make('span', {className: 'fault'}, fault));
    else this.music.draw(rail.appendChild(this.makeCanvas()), this.timeline.span, duration);
    return {lane};
  }
}
