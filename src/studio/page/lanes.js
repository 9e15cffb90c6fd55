// The timeline's lanes: each animated track with its keys and their easing, the overlays, and the music.

import {box, button, clock, contextOf, element, make, onDrag} from './dom.js';

/** @typedef {import('./types.js').Lane} Lane */

/**
 * @param {string} name
 * @param {HTMLElement[]} parts
 */
function laneOf(name, ...parts) {
  const label = name.replace('parameters.', '').replaceAll('_', ' ');
  const lane = make('div', {className: 'lane'}, make('span', {className: 'label', title: label}, label), make('div', {className: 'rail'}, ...parts));
  lane.dataset.lane = name;
  return lane;
}

export class Lanes {
  /**
   * @param {import('./session.js').Session} session
   * @param {import('./timeline.js').Timeline} timeline
   * @param {import('./music.js').Music} music
   */
  constructor(session, timeline, music) {
    this.session = session;
    this.timeline = timeline;
    this.music = music;
    /** The lane whose key at the playhead is the chosen one, if it has one there. */
    this.favorite = 'camera';
    this.shown = '';
    this.ease = element('ease', HTMLSelectElement);
    this.ease.onchange = () => this.changeChosen({do: 'move', ease: this.ease.value});
    button('delete').onclick = () => this.changeChosen({do: 'remove'});
    session.on('step', () => this.showChosen());
    session.on('scene', () => this.show());
    new ResizeObserver(() => this.show()).observe(box('scrubber'));
  }

  chosen() {
    const {valid, now} = this.session;
    const here = (valid?.scene.lanes ?? []).flatMap(({name, keys}) => keys.filter((key) => Math.abs(key.time - now.time) < 6e-4).map((key) => ({...key, lane: name})));
    return here.find((key) => key.lane === this.favorite) ?? here.at(0);
  }

  /** @param {{do: 'move' | 'remove', ease?: string}} change */
  changeChosen(change) {
    const key = this.chosen();
    if (key) this.session.change([{lane: key.lane, time: key.time, ...change}]);
  }

  showChosen() {
    const key = this.chosen();
    box('chosen').hidden = !key;
    if (key) this.ease.value = key.ease;
    for (const mark of box('lanes').querySelectorAll('.key')) mark.ariaPressed = String(mark.id === `key ${key?.lane} ${key?.time}`);
  }

  show() {
    const scene = this.session.valid?.scene;
    if (!scene) return;
    const {lanes, overlays, music, duration} = scene;
    const shown = JSON.stringify([lanes, overlays, music, duration, this.timeline.span, box('scrubber').clientWidth, this.music.buffer?.length]);
    if (shown !== this.shown) {
      const focused = box('lanes').contains(document.activeElement) ? document.activeElement?.id : undefined;
      box('lanes').replaceChildren(...lanes.map((lane) => this.makeTrack(lane)),
        ...overlays.slice(0, 50).map((overlay, index) => this.makeOverlay(overlay, index, duration)), ...(music ? [this.makeMusic(music, duration)] : []));
      const key = this.chosen();
      if (focused) (document.getElementById(focused) ?? document.getElementById(`key ${key?.lane} ${key?.time}`) ?? box('scrubber')).focus();
    }
    this.shown = shown;
    this.showChosen();
  }

  makeCanvas() {
    return make('canvas', {width: Math.max(box('scrubber').clientWidth * devicePixelRatio, 1), height: 22 * devicePixelRatio});
  }

  /** @param {Lane} lane */
  makeTrack({name, keys, curve}) {
    const canvas = this.makeCanvas();
    const context = contextOf(canvas);
    for (const [time, height] of curve) context.lineTo(time / this.timeline.span * canvas.width, (0.9 - 0.8 * height) * canvas.height);
    Object.assign(context, {strokeStyle: '#3cc6e8b0', lineWidth: 1.5 * devicePixelRatio}).stroke();
    return laneOf(name, canvas, ...keys.map((key) => this.makeKey(name, key)));
  }

  /**
   * @param {string} lane
   * @param {import('./types.js').Key} key
   */
  makeKey(lane, {time, ease}) {
    const {session, timeline} = this;
    const title = `${lane} at ${clock(time, 2)}, ${ease}; drag it or use the arrow keys to move it`;
    const mark = make('button', {className: 'key', id: `key ${lane} ${time}`, title});
    const putBack = () => (mark.style.left = timeline.placeOf(time));
    let latest = time;
    const moveTo = (/** @type {number} */ wanted) => {
      const [from, to] = [latest, Math.max(0, Math.round(wanted * 1000) / 1000)];
      [this.favorite, latest] = [lane, to];
      session.change([{lane, time: from, do: 'move', to}], {time: to}).then((done) => {
        if (!done) latest = time;
        if (!done) putBack();
      });
    };
    putBack();
    onDrag(mark, (event) => (mark.style.left = timeline.placeOf(timeline.timeOf(event))), (event) => moveTo(timeline.timeOf(event)));
    mark.onclick = () => {
      this.favorite = lane;
      session.seek(time);
    };
    mark.onkeydown = (event) => {
      const way = {ArrowLeft: -1, ArrowRight: 1}[event.key];
      if (way) moveTo(latest + way * (event.shiftKey ? 1 : 0.1));
      if (event.key === 'Delete') session.change([{lane, time: latest, do: 'remove'}]);
      if (way || event.key === 'Delete') event.preventDefault();
    };
    return mark;
  }

  /**
   * A bar whose ends can be dragged, or the whole of it.
   * @param {import('./types.js').Overlay} overlay
   * @param {number} index
   * @param {number} duration
   */
  makeOverlay({type, text, start, end}, index, duration) {
    const {timeline} = this;
    const bar = make('button', {className: 'bar', id: `bar ${index}`, title: 'Drag it, or either end'}, text || type);
    const stop = end ?? Math.max(duration, start + 1);
    const place = (/** @type {number[]} */ [from, to]) => Object.assign(bar.style, {left: timeline.placeOf(from), width: timeline.placeOf(to - from)});
    /** @type {(event: PointerEvent, grip: PointerEvent) => number[]} */
    const dragged = (event, grip) => {
      const rail = box('scrubber').getBoundingClientRect();
      const isNear = (/** @type {number} */ time) => Math.abs(rail.x + time / timeline.span * rail.width - grip.clientX) < 10;
      const [now, by] = [timeline.timeOf(event), Math.max(timeline.timeOf(event) - timeline.timeOf(grip), -start)];
      if (isNear(stop)) return [start, Math.max(now, start + 0.1)];
      return isNear(start) ? [Math.min(now, stop - 0.1), stop] : [start + by, stop + by];
    };
    place([start, stop]);
    onDrag(bar, (event, grip) => place(dragged(event, grip)), (event, grip) => {
      const [from, to] = dragged(event, grip).map((time) => String(Number(time.toFixed(3))));
      this.session.change([{set: `overlays.${index}.start`, value: from}, {set: `overlays.${index}.end`, value: to}]);
    });
    bar.onclick = () => box('tab-overlays').click();
    return laneOf(type, bar);
  }

  /**
   * @param {import('./types.js').Audio} music
   * @param {number} duration
   */
  makeMusic({fault}, duration) {
    if (fault) return laneOf('music', make('span', {className: 'fault'}, fault));
    const canvas = this.makeCanvas();
    this.music.draw(canvas, this.timeline.span, duration);
    return laneOf('music', canvas);
  }
}
