// Keys, overlays, shots and stops keep their identity while their time, place or value changes. The scene's text has
// no room for one, so each new description is matched with the last.

/** @typedef {import('./types.js').Scene} Scene */

let made = 0;

export const newItemId = () => `item-${++made}`;

/**
 * An id for each of `items`: that of the first unmatched old item which is alike, trying each likeness in turn.
 * @template Item
 * @param {(Item & {id: string})[]} old
 * @param {Item[]} items
 * @param {((item: Item, index: number) => string)[]} likenesses
 */
export function matchIds(old, items, likenesses) {
  const ids = items.map(() => '');
  const taken = new Set(['']);
  for (const likeness of likenesses) {
    /** @type {Map<string, string[]>} */
    const free = new Map();
    old.forEach((item, index) => {
      if (!taken.has(item.id)) free.set(likeness(item, index), [...(free.get(likeness(item, index)) ?? []), item.id]);
    });
    items.forEach((item, index) => taken.add((ids[index] ||= free.get(likeness(item, index))?.shift() ?? '')));
  }
  return ids.map((id) => id || newItemId());
}

/** @param {Scene} scene */
export const keysOf = (scene) => scene.lanes.flatMap(({name, keys}) => keys.map((key) => ({...key, lane: name})));

export class Identities {
  constructor() {
    /** @type {ReturnType<typeof keysOf>} */
    this.keys = [];
    /** @type {import('./types.js').Overlay[]} */
    this.overlays = [];
    /** @type {import('./types.js').Shot[]} */
    this.shots = [];
  }

  /** @param {Scene} scene It gets its ids. */
  name(scene) {
    const keys = matchIds(this.keys, keysOf(scene), [
      ({lane, time, digest}) => `${lane} ${time.toFixed(3)} ${digest}`,
      ({lane, digest}) => `${lane} ${digest}`,
      ({lane, time}) => `${lane} ${time.toFixed(3)}`,
    ]);
    scene.lanes.flatMap((lane) => lane.keys).forEach((key, index) => (key.id = keys[index]));
    const overlays = matchIds(this.overlays, scene.overlays, [
      ({digest}, index) => `${index} ${digest}`,
      ({digest}) => digest,
      ({type}, index) => `${index} ${type}`,
    ]);
    scene.overlays.forEach((overlay, index) => (overlay.id = overlays[index]));
    const shots = matchIds(this.shots, scene.shots, [
      ({digest}, index) => `${index} ${digest}`,
      ({digest}) => digest,
      (_, index) => String(index),
    ]);
    scene.shots.forEach((shot, index) => (shot.id = shots[index]));
    [this.keys, this.overlays, this.shots] = [keysOf(scene), scene.overlays, scene.shots];
  }

  /**
   * Changes that the page made itself are known, which tells twins apart.
   * @param {import('./types.js').Change[]} changes
   */
  expect(changes) {
    for (const change of changes) {
      if ('remove' in change) this.overlays = this.overlays.filter((_, index) => change.remove !== `overlays.${index}`);
      if (!('lane' in change)) continue;
      this.keys = this.keys.flatMap((key) => {
        if (key.lane !== change.lane || key.time !== change.time) return [key];
        return change.do === 'remove' ? [] : [{...key, time: change.to ?? key.time}];
      });
    }
  }
}
