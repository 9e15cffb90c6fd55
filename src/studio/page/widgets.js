// The input for each kind of value.

import {chooseFile, make, offer, yamlOf} from './dom.js';
import {bringIn, isPicture} from './files.js';
import {paletteWidget} from './palettes.js';

/** @typedef {import('./types.js').Control} Control */
/**
 * What a widget can do with its value, which is YAML. `try` shows it in the picture, and `set` makes the change.
 * @typedef {{session: import('./session.js').Session, try: (value: string) => void,
 *   set: (value: string | null, note?: string) => Promise<boolean | null>,
 *   toggle: (option: import('./types.js').PaletteOption) => Promise<boolean | null>}} Hand
 */
/**
 * @typedef {{parts: HTMLElement[], below?: HTMLElement[], show: (control: Control) => void,
 *   drop?: {accepts: (file: File) => boolean, take: (file: File) => void}}} Widget
 */
/** @typedef {(control: Control, hand: Hand) => Widget} Maker */
/** @typedef {{low: number, high: number, step: number, placeOf: (text: string) => number, textOf: (place: number) => string}} Scale */

/**
 * @param {Control} control
 * @param {Hand} hand
 * @returns {Scale}
 */
function scaleOf({kind, low, high, value}, hand) {
  /** @type {(from: number, to: number, step: number) => Scale} */
  const even = (from, to, step) => ({
    low: Math.min(from, Number(value)),
    high: Math.max(to, Number(value)),
    step,
    placeOf: Number,
    textOf: String,
  });
  if (kind === 'angle') return even(0, 720, 1);
  if (kind === 'time') return even(0, Math.max(20, Math.ceil(1.5 * (hand.session.valid?.scene.duration ?? 0))), 0.1);
  const [from, to] = [low ?? -10, high ?? 10];
  const logarithmic = {low: Math.log10(from), high: Math.log10(to), step: 0.01};
  if (kind === 'magnitude') {
    // It moves in log log B, as a bailout track does.
    const decades = (/** @type {number[]} */ [mantissa, exponent = 0]) => Math.log10(mantissa) + exponent;
    return {
      ...logarithmic,
      placeOf: (text) => Math.log10(decades(text.split('e').map(Number))),
      textOf: (place) => `1e${Math.round(Number((10 ** place).toPrecision(2)))}`,
    };
  }
  if (from <= 0 || to / from < 100) return even(from, to, kind === 'integer' || to - from > 50 ? 1 : 0.01);
  const rounded = (/** @type {number} */ number) =>
    Number((kind === 'integer' ? Math.round(number) : number).toPrecision(2));
  return {...logarithmic, placeOf: (text) => Math.log10(Number(text)), textOf: (place) => String(rounded(10 ** place))};
}

/**
 * @param {Control} control
 * @param {Hand} hand
 * @param {(text: string) => string | null} spelled
 */
function fieldFor({name, usual}, hand, spelled = (text) => (text ? yamlOf(text) : null)) {
  const field = make('input', {
    type: 'text',
    ariaLabel: name,
    spellcheck: false,
    placeholder: usual.length < 12 ? usual : '',
  });
  let known = '';
  /** @param {string} value */
  const accept = (value) => {
    field.value = value;
    field.removeAttribute('aria-invalid');
  };
  field.onchange = async () => {
    field.removeAttribute('aria-invalid');
    if ((await hand.set(spelled(field.value.trim()))) === null) field.setAttribute('aria-invalid', 'true');
  };
  field.onkeydown = (event) => void (event.key === 'Escape' && accept(known));
  /** What is being typed stays. So does a refused text, to be mended, until the value changes in another way. */
  const show = (/** @type {string} */ value) => {
    const isRefused = field.hasAttribute('aria-invalid');
    if (isRefused ? value !== known : document.activeElement !== field || field.value === known) accept(value);
    known = value;
  };
  return {field, show};
}

/** @type {Maker} */
function numberWidget(control, hand) {
  const {field, show} = fieldFor(control, hand);
  const slider = make('input', {type: 'range', ariaLabel: control.name});
  let scale = scaleOf(control, hand);
  field.className = 'short';
  slider.oninput = () => hand.try((field.value = scale.textOf(slider.valueAsNumber)));
  slider.onchange = () => hand.set(scale.textOf(slider.valueAsNumber));
  return {
    parts: [slider, field],
    show: (now) => {
      scale = scaleOf(now, hand);
      // A coarse scale would pull the slider back from each small step.
      const isThere = slider.max !== '' && scale.textOf(slider.valueAsNumber) === now.value;
      Object.assign(slider, {min: scale.low, max: scale.high, step: scale.step});
      if (!isThere) slider.value = String(now.value ? scale.placeOf(now.value) : scale.low);
      show(now.value);
    },
  };
}

/** @type {Maker} */
function complexWidget(control, hand) {
  const {field, show} = fieldFor(control, hand);
  const sliders = ['real', 'imaginary'].map((part) =>
    make('input', {
      type: 'range',
      step: '0.001',
      ariaLabel: `${control.name}, ${part} part`,
      title: `The ${part} part`,
    }),
  );
  let texts = ['0', '0'];
  sliders.forEach((slider, part) => {
    const text = () => {
      const [real, imaginary] = texts.map((old, k) => (k === part ? slider.value : old));
      return `${real}${imaginary.startsWith('-') ? '' : '+'}${imaginary}i`;
    };
    slider.oninput = () => hand.try((field.value = text()));
    slider.onchange = () => hand.set(text());
  });
  return {
    parts: [field],
    below: [make('div', {className: 'pair'}, ...sliders)],
    show: ({value}) => {
      texts = value.match(/^(-?[\d.]+)\+?(-?[\d.]+)i$/)?.slice(1) ?? ['0', '0'];
      sliders.forEach((slider, part) => {
        const reach = Math.floor(Math.abs(Number(texts[part]))) + 1;
        Object.assign(slider, {min: -reach, max: reach, value: texts[part]});
      });
      show(value);
    },
  };
}

/** @type {Maker} */
function choiceWidget(control, hand) {
  const select = make('select', {ariaLabel: control.name});
  select.onchange = () => hand.set(select.value ? yamlOf(select.value) : null);
  return {parts: [select], show: ({choices, value}) => offer(select, choices, value)};
}

/** @type {Maker} */
function someChoicesWidget(control, hand) {
  const inputs = control.choices.map((value) => make('input', {type: 'checkbox', value}));
  const chosen = () => inputs.filter(({checked}) => checked).map(({value}) => value);
  for (const input of inputs) input.onchange = () => hand.set(`[${chosen().join(', ')}]`);
  return {
    parts: [],
    below: [make('div', {className: 'pair'}, ...inputs.map((input) => make('label', {}, input, ` ${input.value}`)))],
    show: ({value}) => inputs.forEach((input) => (input.checked = value.includes(input.value))),
  };
}

/**
 * A text with some usual values to pick from.
 * @param {string[]} usual
 * @returns {Maker}
 */
function withChoices(usual) {
  return (control, hand) => {
    const {field, show} = fieldFor(control, hand);
    const select = make('select', {className: 'arrow', ariaLabel: `Choices for ${control.name}`});
    select.onchange = () => hand.set(yamlOf(select.value));
    return {
      parts: [field, select],
      show: ({value}) => {
        offer(select, usual, value);
        show(value);
      },
    };
  };
}

/** @type {Maker} */
function materialWidget(control, hand) {
  const {parts, show} = choiceWidget(control, hand);
  const take = (/** @type {File} */ file) =>
    bringIn(hand.session, file, 'material').then((result) => result && hand.set(yamlOf(result.file)));
  const chooser = make('button', {onclick: () => chooseFile(take), title: 'A square picture of a lit sphere'}, 'File…');
  return {parts: [...parts, chooser], show, drop: {accepts: isPicture, take}};
}

/** @type {Maker} */
function textWidget(control, hand) {
  const isList = control.kind !== 'text';
  const {field, show} = fieldFor(control, hand, (text) => (text && !isList ? JSON.stringify(text) : text || null));
  return {parts: [field], show: ({value}) => show(value)};
}

/** @type {Maker} */
function captionWidget(control, hand) {
  const {field, show} = fieldFor(control, hand, JSON.stringify);
  const chips = ['bailout', 'magnification', 'c', 'center', 'radius', 'iterations', 'time', 'period', 'multiplier'].map(
    (name) => {
      const onclick = () => hand.set(JSON.stringify((field.value = `${field.value} {${name}}`.trim())));
      return make('button', {onclick, value: name, title: 'Adds this live value'}, `+ ${name}`);
    },
  );
  return {parts: [field], below: [make('div', {className: 'chips'}, ...chips)], show: ({value}) => show(value)};
}

/** @type {Maker} */
function pinsWidget() {
  return {parts: [make('span', {className: 'quiet'}, 'Keyframed views keep their colours.')], show: () => {}};
}

/** @type {Maker} */
function switchWidget(control, hand) {
  const input = make('input', {type: 'checkbox', ariaLabel: control.name});
  input.onchange = () => hand.set(String(input.checked));
  return {parts: [input], show: ({value}) => (input.checked = value === 'true')};
}

/** @type {Maker} */
function colorWidget(control, hand) {
  const input = make('input', {type: 'color', ariaLabel: control.name});
  input.oninput = () => hand.try(yamlOf(input.value));
  input.onchange = () => hand.set(yamlOf(input.value));
  return {parts: [input], show: ({value}) => (input.value = value || '#000000')};
}

/** @type {Maker} */
function backgroundWidget(control, hand) {
  const color = colorWidget(control, hand);
  const [picker] = /** @type {HTMLInputElement[]} */ (color.parts);
  const clear = make('input', {type: 'checkbox', ariaLabel: 'transparent'});
  clear.onchange = () => hand.set(clear.checked ? 'transparent' : yamlOf(picker.value));
  return {
    parts: [picker, make('label', {}, clear, ' transparent')],
    show: (state) => {
      clear.checked = state.value === 'transparent';
      color.show(clear.checked ? {...state, value: ''} : state);
    },
  };
}

/** @type {Record<string, Maker | undefined>} */
const byName = {
  text: captionWidget,
  pins: pinsWidget,
  value: (control, hand) => withChoices(control.choices)(control, hand),
  formula: withChoices([
    'c*sin(z)',
    'c*exp(z)',
    'c*tan(z)',
    'c^z + k*z',
    'c^z + k*sin(z)',
    'z^z + c',
    'z^4 + c',
    'z^2 + c/z^2',
    'conj(z)^2 + c',
    '(abs(re(z)) + i*abs(im(z)))^2 + c',
  ]),
};

/** @type {Record<string, Maker | undefined>} */
const byKind = {
  number: numberWidget,
  integer: numberWidget,
  magnitude: numberWidget,
  time: numberWidget,
  angle: numberWidget,
  complex: complexWidget,
  parameter: complexWidget,
  choice: choiceWidget,
  choices: someChoicesWidget,
  material: materialWidget,
  boolean: switchWidget,
  rgb: colorWidget,
  background: backgroundWidget,
  colors: paletteWidget,
  size: withChoices(['640x360', '1280x720', '1920x1080', '2560x1440', '3840x2160', '1080x1080', '1080x1920']),
  rate: withChoices(['12', '24', '25', '29.97', '30', '50', '60']),
};

/** @type {Maker} A kind without a widget of its own is typed. */
export function widgetFor(control, hand) {
  return (byName[control.name] ?? byKind[control.kind] ?? textWidget)(control, hand);
}
