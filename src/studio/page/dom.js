// Small helpers for the page's elements. Text is only ever set as text.

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function element(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`the page has no ${id}`);
  return found;
}

/** @param {string} id */
export const button = (id) => element(id, HTMLButtonElement);
/** @param {string} id */
export const box = (id) => element(id, HTMLElement);

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 */
export function make(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * @param {HTMLSelectElement} select
 * @param {string[]} values
 * @param {string} chosen It is added if it is not among them.
 * @param {string} blank The label of an empty value.
 */
export function offer(select, values, chosen, blank = 'default') {
  const all = values.includes(chosen) ? values : [chosen, ...values];
  if (JSON.stringify(all) !== JSON.stringify([...select.options].map((option) => option.value))) {
    select.replaceChildren(...all.map((value) => make('option', {value}, value || blank)));
  }
  select.value = chosen;
}

/**
 * Opens the browser's dialog for a file.
 * @param {(file: File) => void} take
 */
export function chooseFile(take) {
  const input = element('file', HTMLInputElement);
  input.onchange = () => {
    if (input.files?.[0]) take(input.files[0]);
    input.value = '';
  };
  input.click();
}

/**
 * Calls `move` as the pointer drags from `target`, and `drop` at the end of a drag that was more than a click.
 * @param {HTMLElement} target
 * @param {(event: PointerEvent, start: PointerEvent) => void} move
 * @param {(event: PointerEvent, start: PointerEvent) => void} drop
 */
export function onDrag(target, move, drop) {
  target.addEventListener('pointerdown', (start) => {
    let dragged = false;
    target.setPointerCapture(start.pointerId);
    target.onpointermove = (event) => {
      dragged ||= Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) > 3;
      if (dragged) move(event, start);
    };
    target.onlostpointercapture = () => (target.onpointermove = target.onpointerup = null);
    target.onpointerup = (event) => {
      if (!dragged) return;
      // A drag ends in a click too.
      const swallow = (/** @type {Event} */ click) => click.stopImmediatePropagation();
      target.addEventListener('click', swallow, {capture: true, once: true});
      setTimeout(() => target.removeEventListener('click', swallow, {capture: true}));
      drop(event, start);
    };
  });
}

/**
 * A word or number as it is, and any other text in quotes.
 * @param {string} text
 */
export const yamlOf = (text) => (/^[\w.+-]*[\w.]$/.test(text) && !/^null$/i.test(text) ? text : JSON.stringify(text));

/** @param {number} milliseconds */
export const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** @param {HTMLCanvasElement} canvas */
export function contextOf(canvas) {
  const context = canvas.getContext('2d');
  if (!context) throw new Error('this browser cannot draw');
  return context;
}

/**
 * Gives `parent` these children in this order. The one with the focus is never taken out, so it keeps it.
 * @param {HTMLElement} parent
 * @param {HTMLElement[]} children
 */
export function arrange(parent, children) {
  const wanted = new Set(/** @type {Element[]} */ (children));
  for (const old of [...parent.children]) if (!wanted.has(old)) old.remove();
  if (children.every((child, index) => parent.children[index] === child)) return;
  const focused = children.findIndex((child) => child.contains(document.activeElement));
  parent.prepend(...children.slice(0, Math.max(focused, 0)));
  parent.append(...children.slice(focused + 1));
}

/**
 * What `cache` has for each item's id, made if need be. The rest is forgotten.
 * @template {{id: string}} Item
 * @template Part
 * @param {Map<string, Part>} cache
 * @param {Item[]} items
 * @param {(item: Item) => Part} makePart
 */
export function partsFor(cache, items, makePart) {
  const parts = items.map((item) => cache.get(item.id) ?? makePart(item));
  cache.clear();
  items.forEach(({id}, index) => cache.set(id, parts[index]));
  return parts;
}

/** Whether keys now go to a text. */
export const isTyping = () =>
  document.activeElement?.matches('textarea, input[type=text], input[type=number]') ?? false;

/**
 * Takes the files that are dropped on `target`, unless something inside it has.
 * @param {HTMLElement} target
 * @param {(file: File) => void} take
 * @param {(file: File) => boolean} accepts
 */
export function onDrop(target, take, accepts = () => true) {
  target.addEventListener('dragover', (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
  target.addEventListener('drop', (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file || event.defaultPrevented || !accepts(file)) return;
    event.preventDefault();
    take(file);
  });
}

/**
 * @param {number} seconds
 * @param {number} places
 */
export function clock(seconds, places = 0) {
  const rounded = Number(seconds.toFixed(places));
  return `${Math.floor(rounded / 60)}:${(rounded % 60).toFixed(places).padStart(places ? 3 + places : 2, '0')}`;
}
