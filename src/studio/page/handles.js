// Overlays in the picture, to be dragged.

import {ask} from './api.js';
import {box, make, onDrag} from './dom.js';

/** @typedef {import('./types.js').Handle} Handle */

export class Handles {
  /**
   * @param {import('./session.js').Session} session
   * @param {HTMLCanvasElement} picture
   */
  constructor(session, picture) {
    this.session = session;
    this.picture = picture;
    this.holder = box('handles');
    /** The moment that they are for. */
    this.shown = '';
    this.isDragging = false;
    session.on('step', () => {
      if (this.isDragging || this.shown === JSON.stringify({...session.moment(), text: session.now.text})) return;
      this.shown = '';
      this.holder.replaceChildren();
    });
    new ResizeObserver(() =>
      Object.assign(this.holder.style, {width: `${picture.offsetWidth}px`, height: `${picture.offsetHeight}px`}),
    ).observe(picture);
    // The picture is zoomed through them.
    this.holder.addEventListener(
      'wheel',
      (event) => {
        event.preventDefault();
        if (!picture.inert) picture.dispatchEvent(new WheelEvent('wheel', event));
      },
      {passive: false},
    );
  }

  async draw() {
    const {session} = this;
    const overlays = session.valid?.scene.overlays ?? [];
    const moment = session.moment();
    const subject = JSON.stringify(moment);
    if (this.isDragging || subject === this.shown || overlays.length === 0) return;
    // The main picture reports any fault.
    const handles = await ask('handles', moment).catch(() => []);
    if (this.isDragging || subject !== JSON.stringify(session.moment())) return;
    this.shown = subject;
    this.holder.replaceChildren(...handles.map((handle) => this.makeHandle(handle, overlays[handle.overlay])));
  }

  /**
   * @param {Handle} handle
   * @param {import('./types.js').Overlay} overlay
   */
  makeHandle({overlay: number, key, index, at, corner, extent}, {id, type}) {
    const {session, picture} = this;
    const grip = make('div', {className: key === 'position' ? 'handle' : 'handle point', title: `Drag the ${type}`});
    Object.assign(grip.dataset, {overlay: number, key});
    const [left, top, width, height] = [corner.x, corner.y, extent.x, extent.y].map((share) => `${100 * share}%`);
    Object.assign(grip.style, {left, top, width, height});
    /** @type {(event: PointerEvent, start: PointerEvent) => {key: string, index: number, x: number, y: number}} */
    const dragged = (event, start) => ({
      key,
      index,
      x: Math.max(0, Math.min(at.x + (event.clientX - start.clientX) / picture.offsetWidth, 1)),
      y: Math.max(0, Math.min(at.y + (event.clientY - start.clientY) / picture.offsetHeight, 1)),
    });
    onDrag(
      grip,
      (event, start) => {
        this.isDragging = true;
        grip.style.translate = `${event.clientX - start.clientX}px ${event.clientY - start.clientY}px`;
        session.try([{drag: `overlays.${number}`, ...dragged(event, start)}]);
      },
      (event, start) => {
        [this.isDragging, this.shown] = [false, ''];
        session.changeItem(id, (drag) => [{drag, ...dragged(event, start)}]);
      },
    );
    grip.addEventListener('lostpointercapture', () => (this.isDragging = false));
    session.selection.offer(grip, {
      id,
      noun: type,
      remove: () => void session.changeItem(id, (path) => [{remove: path}]),
    });
    grip.onclick = () => box('tab-overlays').click();
    return grip;
  }
}
