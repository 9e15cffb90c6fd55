// A palette's control: strips to pick from, and a gradient to edit.

import {chooseFile, make, yamlOf} from './dom.js';
import {bringIn} from './files.js';
import {Gradient, paintStrip} from './gradient.js';

/** @type {import('./widgets.js').Maker} */
export function paletteWidget(control, hand) {
  const present = make('button', {className: 'strip', ariaExpanded: 'false', ariaLabel: `Choose or edit ${control.name}`});
  const strips = make('div', {className: 'strips'});
  const gradient = new Gradient(hand);
  const onclick = () => chooseFile((file) => bringIn(hand.session, file, 'palette').then((result) => result && hand.set(yamlOf(result.file))));
  const drawer = make('div', {className: 'drawer', hidden: true}, gradient.element, strips, make('button', {onclick}, 'Palette file…'));
  present.onclick = () => {
    drawer.hidden = !drawer.hidden;
    present.ariaExpanded = String(!drawer.hidden);
  };

  return {parts: [present], below: [drawer], show: ({value, strip}) => {
    const {palettes} = hand.session.folder;
    if (strips.children.length !== palettes.length) {
      strips.replaceChildren(...palettes.map((palette) => {
        const choice = make('button', {className: 'strip', value: palette.name, title: palette.name, onclick: () => hand.set(yamlOf(palette.name))}, palette.name);
        paintStrip(choice, palette);
        return choice;
      }));
    }
    for (const choice of strips.querySelectorAll('button')) choice.ariaPressed = String(choice.value === value);
    present.textContent = value || 'your own';
    if (!strip) return;
    paintStrip(present, strip);
    gradient.show(strip);
  }};
}
