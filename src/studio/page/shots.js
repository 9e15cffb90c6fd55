// The shots of a film: their bars on the timeline, and their cards in the panel.

import {ask} from './api.js';
import {arrange, box, button, element, make, offer, onDrag, partsFor, yamlOf} from './dom.js';
import {makeLane} from './lanes.js';
import {Rows} from './rows.js';
import {toast} from './toast.js';

/** @typedef {import('./session.js').Session} Session */
/** @typedef {import('./types.js').Shot} Shot */

/** @param {Shot} shot */
const labelOf = ({panes}) => panes.map(({label}) => label).join(' | ');

/**
 * @param {Session} session
 * @param {string} id
 * @param {(index: number) => number} placeFor
 */
const moveShot = (session, id, placeFor) =>
  session.change(({shots}) => {
    const index = shots.findIndex((shot) => shot.id === id);
    const place = Math.max(0, Math.min(placeFor(index), shots.length - 1));
    return index < 0 || place === index ? [] : [{shot: `shots.${index}`, do: 'move', place}];
  });

export class Shots {
  /** @param {Session} session */
  constructor(session) {
    this.session = session;
    /** @type {Map<string, ReturnType<Shots['makeCard']>>} */
    this.cards = new Map();
    /** @type {Map<string, string>} The film from which each scene was opened. */
    this.films = new Map();
    this.adder = element('add-shot', HTMLSelectElement);
    this.adder.onchange = () => {
      session.change([{shot: `{scene: ${yamlOf(this.adder.value)}}`, do: 'add'}]);
      this.adder.value = '';
    };
    button('back').onclick = () =>
      session.inTurn(async (workspace) => {
        const {name, isUnsaved} = workspace.work;
        if (isUnsaved) await workspace.save(name, false);
        await workspace.open(this.films.get(name) ?? name);
      });
    session.on('step', () => {
      const film = this.films.get(session.work.name);
      button('back').hidden = !film;
      button('back').textContent = `${session.work.isUnsaved ? 'Save, and back' : 'Back'} to ${film}`;
    });
    session.on('scene', () => {
      if (session.valid && session.pending === 0 && session.trial.length === 0) this.show(session.valid.scene);
    });
  }

  /** @param {import('./types.js').Scene} scene */
  show({shots, controls}) {
    const {workspace, work} = this.session;
    const isFilm = shots.length > 0;
    if (isFilm !== document.body.classList.contains('film')) {
      document.body.classList.toggle('film', isFilm);
      for (const name of ['shots', 'fractal', 'color']) button(`tab-${name}`).hidden = isFilm !== (name === 'shots');
      if (box('tabs').querySelector('[hidden][aria-selected=true]'))
        button(isFilm ? 'tab-shots' : 'tab-fractal').click();
    }
    offer(this.adder, ['', ...workspace.folder.scenes.filter((name) => name !== work.name)], '', 'Add a shot…');
    const cards = partsFor(this.cards, shots.slice(0, 100), ({id}) => this.makeCard(id));
    cards.forEach((card, index) => {
      const own = controls.filter(
        ({id, name}) => id.startsWith(`shots.${index}.`) && (name !== 'link' || shots[index].panes.length > 1),
      );
      card.show(shots[index], own);
    });
    arrange(
      box('shot-cards'),
      cards.map(({card}) => card),
    );
  }

  /** @param {string} id */
  makeCard(id) {
    const {session} = this;
    const rows = new Rows(session, make('div'), id);
    /** @type {(label: string, title: string, onclick: () => void) => HTMLButtonElement} */
    const tool = (label, title, onclick) => make('button', {className: 'remove', title, onclick}, label);
    const openers = make('div', {className: 'chips'});
    const tools = make(
      'span',
      {},
      tool('↑', 'Show it earlier', () => moveShot(session, id, (index) => index - 1)),
      tool('↓', 'Show it later', () => moveShot(session, id, (index) => index + 1)),
      tool('Remove', 'Take it out of the film', () => session.changeItem(id, (path) => [{remove: path}])),
    );
    /** @type {(shot: Shot, controls: import('./types.js').Control[]) => void} */
    const show = ({panes}, controls) => {
      rows.show(controls);
      openers.replaceChildren(
        ...panes.map(({label}, pane) =>
          make('button', {className: 'open', onclick: () => this.open(id, pane)}, `Open ${label}`),
        ),
      );
    };
    return {card: make('div', {className: 'shot'}, make('h2', {}, openers, tools), rows.element), show};
  }

  /**
   * A scene that is written inline first moves to a file of its own.
   * @param {string} id
   * @param {number} index
   */
  open(id, index) {
    const {session} = this;
    session.inTurn(async (workspace) => {
      const shot = (await session.scene()).shots.find((other) => other.id === id);
      if (!shot) return;
      const {path, file} = shot.panes[index];
      const {text, time} = session.now;
      const film = workspace.work.name;
      const name = file.replace(/^\.\//, '') || (await ask('detach', {text, path})).name;
      if (/[/\\]/.test(name)) throw new Error(`${name} is in another folder. Start the studio there to open it.`);
      if (!file)
        session.take(await ask('edit', {text, time, changes: [{set: path, value: yamlOf(name)}]}), session.now);
      workspace.keep();
      await workspace.open(name);
      this.films.set(name, film);
      if (!file) toast(`This scene was written inside ${film}. It is now ${name}, and the film names that file.`);
    });
  }
}

export class ShotLane {
  /**
   * @param {Session} session
   * @param {import('./timeline.js').Timeline} timeline
   * @param {Shots} cards
   */
  constructor(session, timeline, cards) {
    this.session = session;
    this.timeline = timeline;
    this.cards = cards;
    const {lane, rail} = makeLane('shots');
    this.lane = lane;
    this.rail = rail;
    /** @type {Map<string, ReturnType<ShotLane['makeBar']>>} */
    this.bars = new Map();
    /** @type {Shot[]} */
    this.shots = [];
    this.isDragging = false;
  }

  /** @param {Shot[]} shots */
  show(shots) {
    this.shots = shots;
    if (this.isDragging) return;
    const bars = partsFor(this.bars, shots, ({id}) => this.makeBar(id));
    bars.forEach(({bar, place}, index) => {
      const {start, from, to} = shots[index];
      bar.textContent = labelOf(shots[index]);
      place(start, to - from);
    });
    arrange(
      this.rail,
      bars.map(({bar}) => bar),
    );
  }

  /**
   * Where a drag takes a shot. It is trimmed if it was gripped at an end.
   * @param {Shot} shot
   * @param {PointerEvent} event
   * @param {PointerEvent} grip
   */
  dragged(shot, event, grip) {
    const {start, from, to} = shot;
    const frame = box('scrubber').getBoundingClientRect();
    const pixel = this.timeline.span / frame.width;
    const reach = Math.min(10 * pixel, (to - from) / 3);
    const [gripped, pointer] = [(grip.clientX - frame.x) * pixel, this.timeline.timeOf(event)];
    const by = Math.round((event.clientX - grip.clientX) * pixel * 20) / 20;
    if (gripped > start + to - from - reach) return {start, from, to: Math.max(from + pointer - start, from + 0.1)};
    if (gripped < start + reach) {
      const later = Math.max(0, Math.min(from + by, to - 0.1));
      return {start: start + later - from, from: later, to};
    }
    const place = this.shots.filter(
      (other) => other.id !== shot.id && other.start + (other.to - other.from) / 2 < pointer,
    ).length;
    return {start: Math.max(start + by, 0), from, to, place};
  }

  /** @param {string} id */
  makeBar(id) {
    const {session, timeline} = this;
    const bar = make('button', {
      className: 'bar',
      id,
      title: 'Drag it to another place, or either end to trim it. Double-click to open it.',
    });
    /** @type {(start: number, length: number) => void} */
    const place = (start, length) =>
      void Object.assign(bar.style, {left: timeline.placeOf(start), width: timeline.placeOf(length)});
    const now = () => this.shots.find((shot) => shot.id === id) ?? this.shots[0];
    onDrag(
      bar,
      (event, grip) => {
        const {start, from, to} = this.dragged(now(), event, grip);
        this.isDragging = true;
        place(start, to - from);
      },
      async (event, grip) => {
        const {from, to, place: index} = this.dragged(now(), event, grip);
        await (index === undefined
          ? session.changeItem(id, (shot) => [{shot, do: 'trim', from, until: to}])
          : moveShot(session, id, () => index));
      },
    );
    bar.addEventListener('lostpointercapture', () => (this.isDragging = false));
    session.selection.offer(bar, {
      id,
      noun: 'shot',
      remove: () => void session.changeItem(id, (path) => [{remove: path}]),
    });
    bar.onclick = () => box('tab-shots').click();
    bar.ondblclick = () => this.cards.open(id, 0);
    bar.onkeydown = (event) => {
      const way = {ArrowLeft: -1, ArrowRight: 1}[event.key];
      if (!way) return;
      event.preventDefault();
      moveShot(session, id, (index) => index + way);
    };
    return {bar, place};
  }
}
