// Formula, bailout and palette. Each control asks for changes to the scene's text.

import {box, element, make, toast} from './dom.js';

/** @typedef {import('./api.js').Scene} Scene */
/** @typedef {{name: string, colors: string[]}} Strip */

const formulas = [
  {id: 'tetration', label: 'Tetration', value: '{type: tetration}'},
  {id: 'tetration julia', label: 'Tetra Julia', value: '{type: tetration, plane: dynamic, c: 2.5+1.1i}'},
  {id: 'quadratic', label: 'Mandelbrot', value: '{type: quadratic}'},
  {id: 'quadratic julia', label: 'Julia', value: '{type: quadratic, plane: dynamic, c: -0.8+0.156i}'},
  {id: 'cubic', label: 'Cubic', value: '{type: cubic}'},
  {id: 'exp', label: 'exp z', value: '{type: exp}'},
  {id: 'newton', label: 'Newton', value: '{type: newton, polynomial: [1, 0, 0, -1]}'},
];

/** What belongs to one formula's plane and colouring. */
const tiedToFormula = ['keyframes', 'overlays', ...['mode', 'basins', 'span', 'settle', 'inside', 'curves', 'shading', 'material', 'basin_material', 'light', 'dust', 'glow'].map((key) => `color.${key}`)];

export class Controls {
  /**
   * @param {Strip[]} strips
   * @param {(changes: object[], time?: number) => Promise<void>} change
   */
  constructor(strips, change) {
    this.paths = {palette: 'color.palette', bailout: 'fractal.bailout'};
    this.formula = '';
    box('formulas').append(...formulas.map(({id, label, value}) => {
      const choice = Object.assign(make('button', label), {value: id});
      choice.onclick = async () => {
        if (id === this.formula) return;
        await change([{set: 'fractal', value}, ...tiedToFormula.map((remove) => ({remove}))], 0);
        toast('A new formula starts from its overview. Undo brings the keyframes back.');
      };
      return choice;
    }));
    box('palettes').append(...strips.map(({name, colors}) => {
      const choice = Object.assign(make('button', name), {value: name, title: name});
      const strip = make('span');
      strip.style.background = `linear-gradient(to right, ${colors.join()})`;
      choice.prepend(strip);
      choice.onclick = () => change([{set: this.paths.palette, value: /^\w+$/.test(name) ? name : JSON.stringify(name)}]);
      return choice;
    }));
    // The slider moves in log log B, as a bailout track does.
    this.slider = element('bailout', HTMLInputElement);
    const bailout = () => `1e${Number((10 ** this.slider.valueAsNumber).toPrecision(2)).toFixed(0)}`;
    this.slider.oninput = () => (box('bailout-value').textContent = bailout());
    this.slider.onchange = () => change([{set: this.paths.bailout, value: bailout()}]);
  }

  /**
   * @param {Scene} scene
   * @param {number} time
   */
  show(scene, time) {
    /**
     * Where keyframes set a value, its control edits the nearest of them.
     * @param {'palette' | 'bailout'} key
     * @param {string} section
     */
    const locate = (key, section) => {
      const [nearest] = scene.keyframes.filter((keyframe) => keyframe[key]).sort((a, b) => Math.abs(a.time - time) - Math.abs(b.time - time));
      this.paths[key] = nearest ? `keyframes.${scene.keyframes.indexOf(nearest)}.${key}` : `${section}.${key}`;
      return (nearest ?? scene)[key];
    };
    this.formula = scene.formula;
    const chosen = {formulas: scene.formula, palettes: locate('palette', 'color')};
    for (const [group, value] of Object.entries(chosen)) {
      for (const choice of box(group).querySelectorAll('button')) choice.setAttribute('aria-pressed', String(choice.value === value));
    }
    const bailout = locate('bailout', 'fractal') || '1e10';
    const [mantissa, exponent] = bailout.toLowerCase().split('e').map(Number);
    this.slider.value = String(Math.log10(Math.log10(mantissa) + (exponent ?? 0)));
    this.slider.disabled = !scene.escapes;
    box('bailout-value').textContent = scene.escapes ? bailout : '';
  }
}
