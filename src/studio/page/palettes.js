// A palette's control: strips to pick from, and a gradient to edit.

import {chooseFile, make, yamlOf} from './dom.js';
import {bringIn, isPalette, isPicture} from './files.js';
import {Gradient, paintStrip} from './gradient.js';
import {keepOneTabStop} from './lists.js';

/** @type {import('./widgets.js').Maker} */
export function paletteWidget(control, hand) {
  const present = make('button', {
    className: 'strip',
    ariaExpanded: 'false',
    ariaLabel: `Choose or edit ${control.name}`,
  });
  const strips = make('div', {className: 'strips'});
  const gradient = new Gradient(hand);
  const take = (/** @type {File} */ file) =>
    bringIn(hand.session, file, 'palette').then((result) => result && hand.set(yamlOf(result.file)));
  const drawer = make(
    'div',
    {className: 'drawer', hidden: true},
    gradient.element,
    strips,
    make('button', {onclick: () => chooseFile(take)}, 'Palette file…'),
  );
  present.onclick = () => {
    drawer.hidden = !drawer.hidden;
    present.ariaExpanded = String(!drawer.hidden);
  };
  let offered = '';

  const show = (/** @type {import('./types.js').Control} */ {value, strip}) => {
    const {palettes} = hand.session.workspace.folder;
    const names = palettes.map(({name}) => name).join('\n');
    if (names !== offered) {
      strips.replaceChildren(
        ...palettes.map((palette) => {
          const {name} = palette;
          const choice = make(
            'button',
            {className: 'strip', value: name, title: name, onclick: () => hand.set(yamlOf(name))},
            name.replace(/.*\.ugr#/i, ''),
          );
          paintStrip(choice, palette);
          return choice;
        }),
      );
    }
    offered = names;
    for (const choice of strips.querySelectorAll('button')) choice.ariaPressed = String(choice.value === value);
    keepOneTabStop(strips);
    present.textContent = present.title = value || 'your own';
    if (!strip) return;
    paintStrip(present, strip);
    gradient.show(strip);
  };
  const accepts = (/** @type {File} */ file) => isPalette(file) || isPicture(file) || /\.(kfr|toml)$/i.test(file.name);
  return {parts: [present], below: [drawer], show, drop: {accepts, take}};
}
