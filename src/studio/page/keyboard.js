// Keys that work anywhere on the page.

import {button, isTyping} from './dom.js';

export function listenToKeyboard() {
  // A button that was clicked lets go of the focus, so that Space plays. One that Tab reached takes Space itself.
  addEventListener('click', (event) => {
    const pressed = event.target instanceof Element && event.target.closest('button');
    if (pressed && event.detail > 0 && !pressed.closest('#lanes, .stops')) pressed.blur();
  });
  addEventListener('keydown', (event) => {
    const {target} = event;
    if (event.defaultPrevented || document.querySelector('dialog[open]') || !(target instanceof HTMLElement)) return;
    const types = isTyping();
    const isField = types && !target.matches('textarea');
    const takesSpace =
      types ||
      (target.matches('button, select, input[type=checkbox], input[type=color]') && !target.closest('#lanes, .stops'));
    /** @type {Record<string, string | false | undefined>} */
    const shortcuts =
      event.ctrlKey || event.metaKey
        ? {s: 'save', o: 'open', z: !isField && (event.shiftKey ? 'redo' : 'undo'), y: !isField && 'redo'}
        : {
            ' ': !takesSpace && 'play',
            delete: !types && 'delete',
            backspace: !types && 'delete',
            k: !types && !target.matches('select') && 'put',
          };
    const id = shortcuts[event.key.toLowerCase()];
    if (!id) return;
    event.preventDefault();
    // A field gives up what was typed in it when it loses the focus.
    if (isField) target.blur();
    if (!event.repeat || id === 'undo' || id === 'redo') button(id).click();
  });
}
