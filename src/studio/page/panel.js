// The side panel's tabs, and the controls that go on each.

import {ask} from './api.js';
import {arrange, box, button, chooseFile, element, make, offer, partsFor, yamlOf} from './dom.js';
import {addMusic, bringIn} from './files.js';
import {Rows} from './rows.js';

/** @typedef {import('./types.js').Scene} Scene */

const formulas = [
  {id: 'tetration', label: 'Tetration', keys: '{type: tetration}'},
  {id: 'tetration julia', label: 'Tetra Julia', keys: '{type: tetration, plane: dynamic, c: 2.5+1.1i}'},
  {id: 'exp', label: 'exp z', keys: '{type: exp}'},
  {id: 'quadratic', label: 'Mandelbrot', keys: '{type: quadratic}'},
  {id: 'quadratic julia', label: 'Julia', keys: '{type: quadratic, plane: dynamic, c: -0.8+0.156i}'},
  {id: 'cubic', label: 'Cubic', keys: '{type: cubic}'},
  {id: 'newton', label: 'Newton', keys: '{type: newton, polynomial: [1, 0, 0, -1]}'},
];

/** @type {Record<string, (center: string, time: number, name: string) => string>} The keys of each new overlay. */
const overlayStarts = {
  title: (_, time, name) => `text: ${JSON.stringify(name)}, start: ${+time.toFixed(2)}, end: ${+(time + 4).toFixed(2)}`,
  math: (_, time) => `text: 'z_{n+1} = c^{z_n}', start: ${+time.toFixed(2)}`,
  arrow: (center) => `to: ${center}`,
  points: (center) => `at: [${center}]`,
  orbit: (center) => `from: ${center}`,
  curve: () => 'at: "exp(2*pi*i*t)"',
};

/** The length that a still gets with its first animation. */
const usualSeconds = 8;

export class Panel {
  /** @param {import('./session.js').Session} session */
  constructor(session) {
    this.session = session;
    this.sections = ['fractal', 'color', 'audio', 'video'].map((name) => ({
      name,
      rows: new Rows(session, box(`${name}-rows`)),
    }));
    /** @type {Map<string, {card: HTMLElement, rows: Rows}>} */
    this.cards = new Map();
    this.sounds = element('sounds', HTMLSelectElement);
    box('formulas').append(
      ...formulas.map(({id, label, keys}) => {
        const onclick = () => id === session.valid?.scene.formula || session.change([{fractal: keys}]);
        return make('button', {value: id, onclick}, label);
      }),
    );
    session.on('scene', () => {
      // A slider that is being moved must not jump back to where an earlier change left it.
      if (session.valid && session.pending === 0 && session.trial.length === 0) this.show(session.valid.scene);
    });
    this.listenToTabs();
    this.listenToAnimations();
    this.listenToOverlaysAndMusic();
  }

  /** @param {Scene} scene */
  show(scene) {
    const within = (/** @type {string} */ path) =>
      scene.controls.filter(
        ({id, given}) => id.replace('keyframe.', 'color.').startsWith(`${path}.`) && (id !== 'color.pins' || given),
      );
    for (const {name, rows} of this.sections) rows.show(within(name));
    for (const choice of box('formulas').querySelectorAll('button'))
      choice.ariaPressed = String(choice.value === scene.formula);
    button('sweep').hidden = !this.valueOf('fractal.bailout');
    button('turn').hidden = !this.valueOf('color.light');
    button('pick').hidden = !scene.takesC;
    button('pick').textContent = scene.isJulia ? 'Pick c…' : 'Pick a Julia set…';

    const cards = partsFor(this.cards, scene.overlays.slice(0, 50), (overlay) => this.makeCard(overlay));
    cards.forEach(({rows}, index) =>
      rows.show(within(`overlays.${index}`).sort((a, b) => Number(b.name === 'text') - Number(a.name === 'text'))),
    );
    arrange(
      box('cards'),
      cards.map(({card}) => card),
    );

    offer(this.sounds, ['', ...this.session.workspace.folder.sounds], scene.music?.file ?? '', 'no music');
    box('music-fault').textContent = scene.music?.fault ?? '';
    button('fit').hidden = !scene.music || scene.music.fault !== '';
  }

  /** @param {string} id */
  valueOf(id) {
    return this.session.valid?.scene.controls.find((control) => control.id === id)?.value;
  }

  /** @param {import('./types.js').Overlay} overlay */
  makeCard({id, type}) {
    const rows = new Rows(this.session, make('div'), id);
    const onclick = () => this.session.changeItem(id, (path) => [{remove: path}]);
    return {
      card: make(
        'div',
        {},
        make('h2', {}, type, make('button', {className: 'remove', onclick}, 'Remove')),
        rows.element,
      ),
      rows,
    };
  }

  listenToTabs() {
    const tabs = [...box('tabs').querySelectorAll('button')];
    tabs.forEach((tab) => {
      tab.onclick = () => {
        for (const other of tabs) {
          Object.assign(other, {ariaSelected: String(other === tab), tabIndex: other === tab ? 0 : -1});
          box(other.id.replace('tab-', '')).hidden = other !== tab;
        }
        document.body.classList.remove('wide');
        document.body.dataset.tab = tab.id;
      };
      tab.onkeydown = (event) => {
        const way = {ArrowLeft: -1, ArrowRight: 1}[event.key];
        if (!way) return;
        const shown = tabs.filter((other) => !other.hidden);
        const next = shown.at((shown.indexOf(tab) + way) % shown.length);
        next?.click();
        next?.focus();
      };
    });
    button('widen').onclick = () => document.body.classList.toggle('wide');
  }

  listenToAnimations() {
    const {session} = this;
    /** @type {(lane: string, values: string[], ease: string) => void} */
    const animate = (lane, [first, last], ease) => {
      const isKeyed = session.valid?.scene.lanes.some(({name}) => name === lane);
      const note = isKeyed ? `Any keys that ${lane} had at the start and the end have new values.` : undefined;
      session.change(
        (scene) => [
          {lane, time: 0, do: 'add', value: first},
          {lane, time: scene.duration || usualSeconds, do: 'add', value: last, ease},
        ],
        {note},
      );
    };
    button('sweep').onclick = () => animate('bailout', ['300', '1e50'], 'smooth');
    button('turn').onclick = () => {
      const light = Number(this.valueOf('color.light'));
      animate('light', [String(light), String(light + 360)], 'linear');
    };
    button('cycle').onclick = () =>
      session.change(({duration}) => {
        // Whole turns, so that the video loops.
        const seconds = duration || usualSeconds;
        const value = String(Number((Math.ceil(seconds / 12) / seconds).toPrecision(6)));
        return [
          {control: 'color.cycle', value},
          ...(duration ? [] : [{control: 'video.duration', value: String(seconds)}]),
        ];
      });
  }

  /**
   * @param {string} type
   * @param {(center: string, time: number, name: string) => string} start
   */
  async addOverlay(type, start) {
    const {session} = this;
    const {time} = session.now;
    const {point = '0'} = await ask('place', session.moment()).catch(() => ({point: '0'}));
    const keys = start(point, time, session.work.name.replace(/\.\w+$/, ''));
    const isAdded = await session.change([{overlay: `{type: ${type}, ${keys}}`}]);
    // Where it has faded in.
    if (isAdded && keys.includes('start:') && session.valid?.scene.duration && !session.now.camera)
      session.seek(time + 1);
  }

  /** @param {File} file */
  async addImage(file) {
    const result = await bringIn(this.session, file, 'image');
    if (result) await this.session.change([{overlay: `{type: image, file: ${yamlOf(result.file)}}`}]);
  }

  listenToOverlaysAndMusic() {
    const {session} = this;
    button('add-caption').onclick = () => {
      const sweeps = session.valid?.scene.lanes.some((lane) => lane.name === 'bailout');
      session.change([
        {
          overlay: `{type: caption, text: ${JSON.stringify(sweeps ? 'bailout {bailout}' : session.work.name.replace(/\.\w+$/, ''))}}`,
        },
      ]);
    };
    for (const type of ['axes', 'legend'])
      button(`add-${type}`).onclick = () => session.change([{overlay: `{type: ${type}}`}]);
    box('more-overlays').append(
      ...Object.entries(overlayStarts).map(([type, start]) =>
        make('button', {id: `add-${type}`, onclick: () => this.addOverlay(type, start)}, `Add ${type}`),
      ),
      make('button', {id: 'add-image', onclick: () => chooseFile((file) => this.addImage(file))}, 'Add image…'),
    );
    this.sounds.onchange = () =>
      session.change([
        this.sounds.value ? {control: 'audio.file', value: yamlOf(this.sounds.value)} : {remove: 'audio'},
      ]);
    button('add-music').onclick = () => chooseFile((file) => addMusic(session, file));
  }
}
