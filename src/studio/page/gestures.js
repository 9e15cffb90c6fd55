// Pointers, the wheel and keys on a picture, as steps that take the new screen to the old.

/** @typedef {import('./types.js').Point} Point */

/**
 * @param {HTMLElement} picture
 * @param {MouseEvent} event
 * @returns {Point}
 */
export function pointOf(picture, event) {
  const frame = picture.getBoundingClientRect();
  const radius = Math.min(frame.width, frame.height) / 2;
  return {
    x: (event.clientX - frame.x - frame.width / 2) / radius,
    y: (event.clientY - frame.y - frame.height / 2) / radius,
  };
}

/**
 * @param {number} factor Above 1 zooms out.
 * @param {Point} around
 */
const zoom = (factor, {x, y} = {x: 0, y: 0}) =>
  new DOMMatrix([factor, 0, 0, factor, x * (1 - factor), y * (1 - factor)]);
/**
 * @param {number} x
 * @param {number} y
 */
const shift = (x, y) => new DOMMatrix().translate(x, y);
/** @param {number} degrees */
const turn = (degrees) => new DOMMatrix().rotate(degrees);

/** @type {Record<string, DOMMatrix | undefined>} */
const stepOfKey = {
  ArrowLeft: shift(-0.2, 0),
  ArrowRight: shift(0.2, 0),
  ArrowUp: shift(0, -0.2),
  ArrowDown: shift(0, 0.2),
  '+': zoom(0.7),
  '=': zoom(0.7),
  '-': zoom(1 / 0.7),
  '[': turn(5),
  ']': turn(-5),
};

/**
 * @param {HTMLElement} picture
 * @param {(step: DOMMatrix) => void} move
 * @param {(degrees: number) => void} tilt
 */
export function listenForGestures(picture, move, tilt) {
  /** @type {Map<number, Point>} */
  const pointers = new Map();
  let slack = 0;
  picture.addEventListener('pointerdown', (event) => {
    picture.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, pointOf(picture, event));
    slack = 0.01; // So that a click moves nothing.
  });
  picture.addEventListener('lostpointercapture', (event) => pointers.delete(event.pointerId));
  picture.addEventListener('pointermove', (event) => {
    const last = pointers.get(event.pointerId);
    const now = pointOf(picture, event);
    if (!last || Math.hypot(now.x - last.x, now.y - last.y) <= slack) return;
    slack = 0;
    pointers.set(event.pointerId, now);
    const other = [...pointers.values()].find((point) => point !== now);
    const reach = (/** @type {Point} */ point) =>
      Math.max(Math.hypot(point.x - (other?.x ?? 0), point.y - (other?.y ?? 0)), 0.01);
    if (other) return move(zoom(reach(last) / reach(now), other));
    if (event.ctrlKey || event.altKey || event.buttons === 4) return tilt(60 * (last.y - now.y));
    const angle = Math.atan2(last.y, last.x) - Math.atan2(now.y, now.x);
    move(event.shiftKey || event.buttons === 2 ? turn((angle * 180) / Math.PI) : shift(last.x - now.x, last.y - now.y));
  });
  picture.addEventListener('contextmenu', (event) => event.preventDefault());
  picture.addEventListener(
    'wheel',
    (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 33);
      move(zoom(2 ** Math.max(-2, Math.min(2, pixels / 240)), pointOf(picture, event)));
    },
    {passive: false},
  );
  picture.addEventListener('dblclick', (event) => move(zoom(1 / 3, pointOf(picture, event))));
  picture.addEventListener('keydown', (event) => {
    const step = stepOfKey[event.key];
    const degrees = {',': -5, '.': 5}[event.key];
    if (!(step || degrees) || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    if (step) move(step);
    else tilt(degrees ?? 0);
  });
}
