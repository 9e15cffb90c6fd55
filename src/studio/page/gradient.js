// The gradient editor. A palette's colours are evenly spaced, so a stop has a colour and a place in the order.

import {make, onDrag} from './dom.js';

/** @typedef {import('./types.js').Strip} Strip */

/** As many as the server describes in full. */
const mostStops = 24;

/**
 * @param {HTMLElement} target
 * @param {Strip} strip
 */
export function paintStrip(target, {colors, stepped}) {
  const stops = stepped ? colors.map((color, k) => `${color} ${100 * k / colors.length}% ${100 * (k + 1) / colors.length}%`) : colors;
  target.style.backgroundImage = `linear-gradient(to right, ${(stops.length > 1 ? stops : [stops[0], stops[0]]).join()})`;
}

/** @param {string} hex */
const channelsOf = (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16) / 255);
/** @param {number[]} channels */
const hexOf = (channels) => `#${channels.map((part) => Math.round(255 * part).toString(16).padStart(2, '0')).join('')}`;

/**
 * Hue, saturation and brightness, each from 0 to 1.
 * @param {string} hex
 */
function hsvOf(hex) {
  const [r, g, b] = channelsOf(hex);
  const high = Math.max(r, g, b);
  const range = high - Math.min(r, g, b);
  const sixths = high === r ? (g - b) / range : (high === g ? 2 + (b - r) / range : 4 + (r - g) / range);
  return [range ? (sixths + 6) % 6 / 6 : 0, high ? range / high : 0, high];
}

/** @param {number[]} hsv */
function fromHsv([hue, saturation, brightness]) {
  return hexOf([5, 3, 1].map((n) => (n + 6 * hue) % 6).map((k) => brightness * (1 - saturation * Math.max(0, Math.min(k, 4 - k, 1)))));
}

export class Gradient {
  /** @param {import('./widgets.js').Hand} hand */
  constructor(hand) {
    this.hand = hand;
    /** @type {Strip} */
    this.strip = {colors: ['#000000'], cyclic: false, stepped: false};
    this.chosen = 0;
    this.bar = make('div', {className: 'gradient'});
    this.stops = make('div', {className: 'stops'});
    this.color = make('input', {type: 'color', ariaLabel: 'The colour of the stop'});
    this.sliders = ['hue', 'saturation', 'brightness'].map((name) => make('input', {type: 'range', className: name, min: '0', max: '1', step: '0.005', ariaLabel: name, title: name}));
    for (const input of [this.color, ...this.sliders]) {
      input.oninput = () => {
        this.strip.colors[this.chosen] = input === this.color ? input.value : fromHsv(this.sliders.map((slider) => slider.valueAsNumber));
        this.draw();
        hand.try(this.yaml());
      };
      input.onchange = () => this.commit();
    }
    this.switches = /** @type {const} */ (['cyclic', 'stepped']).map((name) => {
      const onclick = () => {
        this.strip[name] = !this.strip[name];
        this.commit();
      };
      return make('button', {onclick, value: name}, name);
    });
    const tools = [
      make('button', {onclick: () => this.add(), value: 'add', title: 'Add a stop after this one'}, 'add'),
      make('button', {onclick: () => this.remove(), value: 'remove', title: 'Remove this stop'}, 'remove'),
      make('button', {onclick: () => this.commit(this.strip.colors.reverse()), value: 'reverse'}, 'reverse'),
    ];
    this.element = make('div', {}, this.bar, this.stops, make('div', {className: 'pair'}, this.color, ...this.sliders), make('div', {className: 'chips'}, ...tools, ...this.switches));
  }

  yaml() {
    const {colors, cyclic, stepped} = this.strip;
    return `{colors: ${JSON.stringify(colors).replaceAll(',', ', ')}, cyclic: ${cyclic}${stepped ? ', stepped: true' : ''}}`;
  }

  /** @param {string[]} colors */
  commit(colors = this.strip.colors) {
    this.show({...this.strip, colors});
    this.hand.set(this.yaml());
  }

  add() {
    const {colors} = this.strip;
    if (colors.length >= mostStops) return;
    const [here, next] = [colors[this.chosen], colors[(this.chosen + 1) % colors.length]].map(channelsOf);
    colors.splice(++this.chosen, 0, hexOf(here.map((part, k) => (part + next[k]) / 2)));
    this.commit();
  }

  remove() {
    if (this.strip.colors.length > 1) this.commit(this.strip.colors.filter((_, k) => k !== this.chosen));
  }

  /**
   * @param {number} from
   * @param {number} wanted
   */
  move(from, wanted) {
    const {colors} = this.strip;
    this.chosen = Math.max(0, Math.min(wanted, colors.length - 1));
    colors.splice(this.chosen, 0, ...colors.splice(from, 1));
    this.commit();
    this.stops.querySelectorAll('button')[this.chosen].focus();
  }

  /** @param {number} index */
  makeStop(index) {
    const stop = make('button', {title: `Stop ${index + 1}; drag it or use the arrow keys to move it`});
    stop.onclick = () => {
      this.chosen = index;
      this.show(this.strip);
    };
    stop.onkeydown = (event) => {
      const way = {ArrowLeft: -1, ArrowRight: 1}[event.key];
      if (way) this.move(index, index + way);
    };
    onDrag(stop, (event, start) => (stop.style.translate = `${event.clientX - start.clientX}px`), (event, start) => {
      stop.style.translate = '';
      this.move(index, index + Math.round((event.clientX - start.clientX) / this.stops.clientWidth * this.strip.colors.length));
    });
    return stop;
  }

  draw() {
    paintStrip(this.bar, this.strip);
    this.stops.querySelectorAll('button').forEach((stop, k) => {
      stop.style.background = this.strip.colors[k];
      stop.ariaPressed = String(k === this.chosen);
    });
    this.color.value = this.strip.colors[this.chosen];
    this.switches.forEach((toggle, k) => (toggle.ariaPressed = String(k === 0 ? this.strip.cyclic : this.strip.stepped)));
  }

  /** @param {Strip} strip */
  show(strip) {
    this.strip = {...strip, colors: [...strip.colors]};
    this.chosen = Math.min(this.chosen, strip.colors.length - 1);
    while (this.stops.children.length > strip.colors.length) this.stops.lastChild?.remove();
    while (this.stops.children.length < strip.colors.length) this.stops.append(this.makeStop(this.stops.children.length));
    const color = strip.colors[this.chosen];
    // A grey has no hue to put the slider at.
    if (fromHsv(this.sliders.map((slider) => slider.valueAsNumber)) !== color) hsvOf(color).forEach((part, k) => (this.sliders[k].valueAsNumber = part));
    this.draw();
  }
}
