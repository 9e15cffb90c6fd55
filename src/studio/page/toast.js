// The page's one passing message.

import {box, make} from './dom.js';

let timer = 0;

/** @param {string} [label] Hides it only if it has that action. */
export function hideToast(label) {
  if (!label || box('toast').querySelector('button')?.value === label) box('toast').hidden = true;
}

/**
 * @param {unknown} message A text, or an error.
 * @param {{action?: {label: string, run: () => void}, stays?: boolean}} options One that stays has to be closed.
 */
export function toast(message, {action, stays = false} = {}) {
  const note = box('toast');
  // A dialog would cover it.
  (document.querySelector('dialog[open]') ?? box('stage')).append(note);
  const actions = [...(action ? [action] : []), ...(stays ? [{label: 'Close', run: () => {}}] : [])];
  note.replaceChildren(
    make('span', {}, message instanceof Error ? message.message : String(message)),
    ...actions.map(({label, run}) => {
      const onclick = () => {
        hideToast();
        run();
      };
      return make('button', {onclick, value: label}, label);
    }),
  );
  note.hidden = false;
  clearTimeout(timer);
  if (!stays) timer = setTimeout(() => hideToast(), action ? 12000 : 5000);
}
