// The gradient editor. A palette's colours are evenly spaced, so a stop has a colour and a place in the order.

import {arrange, make, onDrag, partsFor} from './dom.js';
import {matchIds, newItemId} from './identities.js';
import {keepOneTabStop} from './lists.js';

/** @typedef {import('./types.js').Strip} Strip */

/** As many as the server describes in full. */
const mostStops = 24;

/**
 * @param {HTMLElement} target
 * @param {{colors: string[], stepped: boolean}} strip
 */
export function paintStrip(target, {colors, stepped}) {
  const stops = stepped
    ? colors.map((color, k) => `${color} ${(100 * k) / colors.length}% ${(100 * (k + 1)) / colors.length}%`)
    : colors;
  target.style.backgroundImage = `linear-gradient(to right, ${(stops.length > 1 ? stops : [stops[0], stops[0]]).join()})`;
}

/** @param {string} hex */
const channelsOf = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16) / 255);
/** @param {number[]} channels */
const hexOf = (channels) =>
  `#${channels
    .map((part) =>
      Math.round(255 * part)
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;

/**
 * Hue, saturation and brightness, each from 0 to 1.
 * @param {string} hex
 */
function hsvOf(hex) {
  const [r, g, b] = channelsOf(hex);
  const high = Math.max(r, g, b);
  const range = high - Math.min(r, g, b);
  const sixths = high === r ? (g - b) / range : high === g ? 2 + (b - r) / range : 4 + (r - g) / range;
  return [range ? ((sixths + 6) % 6) / 6 : 0, high ? range / high : 0, high];
}

/** @param {number[]} hsv */
function fromHsv([hue, saturation, brightness]) {
  return hexOf(
    [5, 3, 1]
      .map((n) => (n + 6 * hue) % 6)
      .map((k) => brightness * (1 - saturation * Math.max(0, Math.min(k, 4 - k, 1)))),
  );
}

export class Gradient {
  /** @param {import('./widgets.js').Hand} hand */
  constructor(hand) {
    this.hand = hand;
    /** @type {Strip} As the server last described it. */
    this.strip = {colors: [], cyclic: false, stepped: false, unused: [], count: 0};
    /** @type {{id: string, color: string}[]} With the changes that are on their way. */
    this.stops = [];
    /** The id of the stop that the sliders show. */
    this.current = '';
    /** @type {Map<string, HTMLButtonElement>} */
    this.buttons = new Map();
    this.bar = make('div', {className: 'gradient'});
    this.row = make('div', {className: 'stops'});
    this.color = make('input', {type: 'color', ariaLabel: 'The colour of the stop'});
    this.sliders = ['hue', 'saturation', 'brightness'].map((name) =>
      make('input', {type: 'range', className: name, min: '0', max: '1', step: '0.005', ariaLabel: name, title: name}),
    );
    for (const input of [this.color, ...this.sliders]) {
      input.oninput = () => {
        this.stops[this.indexOf(this.current)].color = input === this.color ? input.value : this.slidersColor();
        this.draw();
        hand.try(this.yaml());
      };
      input.onchange = () => this.commit();
    }
    this.switches = /** @type {const} */ (['reverse', 'cyclic', 'stepped']).map((name) => {
      const onclick = () => {
        if (name === 'reverse') this.stops.reverse();
        else this.strip[name] = !this.strip[name];
        hand.toggle(name);
      };
      return make('button', {onclick, value: name}, name);
    });
    const tools = [
      make('button', {onclick: () => this.add(), value: 'add', title: 'Add a stop after this one'}, 'add'),
      make('button', {onclick: () => this.remove(this.current), value: 'remove', title: 'Remove this stop'}, 'remove'),
    ];
    this.element = make(
      'div',
      {},
      this.bar,
      this.row,
      make('div', {className: 'pair'}, this.color, ...this.sliders),
      make('div', {className: 'chips'}, ...tools, ...this.switches),
    );
  }

  /** @param {string} id */
  indexOf(id) {
    return this.stops.findIndex((stop) => stop.id === id);
  }

  slidersColor() {
    return fromHsv(this.sliders.map((slider) => slider.valueAsNumber));
  }

  yaml() {
    const {cyclic, stepped} = this.strip;
    return `{colors: [${this.stops.map(({color}) => `"${color}"`).join(', ')}], cyclic: ${cyclic}${stepped ? ', stepped: true' : ''}}`;
  }

  commit() {
    const {count, colors} = this.strip;
    this.strip.count = colors.length;
    this.draw();
    this.hand.set(
      this.yaml(),
      count > colors.length ? `To be edited, the palette's ${count} colours became ${colors.length}.` : undefined,
    );
  }

  add() {
    const {stops} = this;
    if (stops.length >= mostStops) return;
    const index = this.indexOf(this.current);
    const [here, next] = [stops[index], stops[(index + 1) % stops.length]].map(({color}) => channelsOf(color));
    this.current = newItemId();
    stops.splice(index + 1, 0, {id: this.current, color: hexOf(here.map((part, k) => (part + next[k]) / 2))});
    this.commit();
  }

  /** @param {string} id */
  remove(id) {
    const index = this.indexOf(id);
    if (this.stops.length === 1 || index < 0) return;
    this.stops.splice(index, 1);
    this.current = this.stops[Math.min(index, this.stops.length - 1)].id;
    this.commit();
  }

  /**
   * @param {string} id
   * @param {number} by
   */
  move(id, by) {
    const from = this.indexOf(id);
    const to = Math.max(0, Math.min(from + by, this.stops.length - 1));
    if (to === from) return;
    this.stops.splice(to, 0, ...this.stops.splice(from, 1));
    this.commit();
  }

  /** @param {string} id */
  makeStop(id) {
    const stop = make('button', {id});
    this.hand.session.selection.offer(stop, {id, noun: 'stop', remove: () => this.remove(id)});
    stop.onfocus = stop.onpointerdown = () => {
      this.current = id;
      this.draw();
    };
    stop.onkeydown = (event) => {
      const way = {ArrowLeft: -1, ArrowRight: 1}[event.key];
      if (!way) return;
      event.preventDefault();
      this.move(id, way);
    };
    onDrag(
      stop,
      (event, start) => (stop.style.translate = `${event.clientX - start.clientX}px`),
      (event, start) => {
        stop.style.translate = '';
        this.move(id, Math.round(((event.clientX - start.clientX) / this.row.clientWidth) * this.stops.length));
      },
    );
    return stop;
  }

  draw() {
    const {stops, strip} = this;
    paintStrip(this.bar, {colors: stops.map(({color}) => color), stepped: strip.stepped});
    const buttons = partsFor(this.buttons, stops, ({id}) => this.makeStop(id));
    buttons.forEach((stop, k) => {
      const isUnused = strip.unused.includes(k);
      stop.style.backgroundColor = stops[k].color;
      stop.classList.toggle('unused', isUnused);
      stop.title = isUnused
        ? 'The picture does not reach this stop until the colours cycle'
        : `Stop ${k + 1}; drag it, or move it with the left and right arrows`;
      stop.ariaPressed = String(stop.id === this.current);
    });
    arrange(this.row, buttons);
    keepOneTabStop(this.row);
    const {color} = stops[this.indexOf(this.current)];
    this.color.value = color;
    // A grey has no hue to put the slider at.
    if (this.slidersColor() !== color) hsvOf(color).forEach((part, k) => (this.sliders[k].valueAsNumber = part));
    this.switches
      .slice(1)
      .forEach((toggle, k) => (toggle.ariaPressed = String(k === 0 ? strip.cyclic : strip.stepped)));
  }

  /** @param {Strip} strip */
  show(strip) {
    this.strip = {...strip};
    const stops = strip.colors.map((color) => ({color}));
    const ids = matchIds(this.stops, stops, [
      ({color}, index) => `${index} ${color}`,
      ({color}) => color,
      (_, index) => `${index}`,
    ]);
    this.stops = stops.map(({color}, index) => ({id: ids[index], color}));
    if (!ids.includes(this.current)) [this.current] = ids;
    this.draw();
  }
}
