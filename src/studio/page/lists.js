// A long list is one stop for Tab, and other keys move within it.

/** @type {Record<string, number | undefined>} */
const ways = {ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1, Home: -Infinity, End: Infinity};

/** @param {HTMLElement} list */
const itemsOf = (list) => [...list.querySelectorAll('button')].filter((item) => !item.disabled);

/**
 * Call it when the list's buttons have changed. The stop is the one with the focus, or else the preferred or the pressed one.
 * @param {HTMLElement} list
 * @param {HTMLElement} [preferred]
 */
export function keepOneTabStop(list, preferred) {
  const items = itemsOf(list);
  const stop =
    items.find((item) => item === document.activeElement) ??
    preferred ??
    items.find((item) => item.ariaPressed === 'true') ??
    items[0];
  for (const item of items) item.tabIndex = item === stop ? 0 : -1;
  // An item that has its own use for a key takes it first.
  list.onkeydown ??= (event) => {
    const way = ways[event.key];
    if (!way || event.defaultPrevented) return;
    event.preventDefault();
    const all = itemsOf(list);
    all[Math.max(0, Math.min(all.findIndex((item) => item === event.target) + way, all.length - 1))].focus();
    keepOneTabStop(list);
  };
}
