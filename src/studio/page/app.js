// Ties the parts of the page together. The scene's text is the only state that lasts.

import {ask} from './api.js';
import {Controls} from './controls.js';
import {button, toast} from './dom.js';
import {Editor} from './editor.js';
import {render} from './rendering.js';
import {Saving} from './saving.js';
import {Timeline} from './timeline.js';
import {Viewer} from './viewer.js';

/** @type {{text: string, scene: import('./api.js').Scene} | null} The last text that had no errors. */
let valid = null;
let time = 0;
let playing = 0;
let describing = 0;

const opened = await ask('open');
const viewer = new Viewer(pause);
const editor = new Editor(() => {
  saving.show();
  clearTimeout(describing);
  describing = setTimeout(() => describe().catch(toast), document.activeElement === editor.area ? 200 : 0);
});
const saving = new Saving(opened, editor);
const controls = new Controls(opened.palettes, change);
const timeline = new Timeline((to) => {
  pause();
  seek(to);
}, (move, to) => change([{move, time: to}], to));

async function describe() {
  const {text} = editor;
  const {errors, scene} = await ask('describe', {text});
  if (text !== editor.text) return;
  editor.showFaults(errors);
  for (const id of ['render', 'append', 'put']) button(id).disabled = !scene;
  button('dive').disabled = !scene?.escapes;
  if (!scene) return;
  valid = {text, scene};
  timeline.show(text, scene);
  time = Math.min(time, timeline.span);
  show();
}

function show() {
  if (!valid) return;
  timeline.showTime(time);
  controls.show(valid.scene, time);
  viewer.show(valid.text, time, valid.scene.width / valid.scene.height);
}

/** @param {number} to */
function seek(to) {
  time = to;
  viewer.follow();
  show();
}

/**
 * Has the server rewrite the text.
 * @param {string} action
 * @param {object} request
 * @param {number} [then] Where the playhead goes, unless the server says.
 */
async function rewrite(action, request, then) {
  pause();
  const {text} = editor;
  const result = await ask(action, {text, time, ...viewer.camera(), ...request});
  if (text !== editor.text) throw new Error('The scene changed meanwhile. Try again.');
  const to = result.time ?? then;
  if (to !== undefined) {
    time = to;
    viewer.follow();
  }
  editor.record(result.text);
}

/**
 * @param {object[]} changes
 * @param {number} [then]
 */
function change(changes, then) {
  return rewrite('edit', {changes}, then).catch(toast);
}

function pause() {
  if (!playing) return;
  cancelAnimationFrame(playing);
  playing = 0;
  viewer.draft = false;
  button('play').textContent = 'Play draft';
  show();
}

function play() {
  if (playing) return pause();
  const start = performance.now() / 1000 - (time < timeline.duration ? time : 0);
  viewer.draft = true;
  button('play').textContent = 'Pause';
  const advance = () => {
    playing = requestAnimationFrame(advance);
    seek(Math.min(performance.now() / 1000 - start, timeline.duration));
    if (time >= timeline.duration) pause();
  };
  advance();
}

button('undo').onclick = () => editor.step(-1);
button('redo').onclick = () => editor.step(1);
button('play').onclick = play;
button('append').onclick = () => change([{keyframe: 'append'}]);
button('put').onclick = () => change([{keyframe: 'playhead'}]);
button('delete').onclick = () => change([{remove: `keyframes.${timeline.keyAt(time)}`}], time);
button('render').onclick = () => render(editor.text).catch(toast);
button('dive').onclick = async () => {
  button('dive').disabled = true;
  toast('Looking for detail…');
  await rewrite('dive', {}).then(() => toast('Added a dive. Play the draft, or dive again from here.'), toast);
  button('dive').disabled = false;
};

addEventListener('keydown', (event) => {
  if (document.querySelector('dialog[open]')) return;
  const typing = event.target === editor.area;
  /** @type {Record<string, string | false | undefined>} */
  const shortcuts = event.ctrlKey || event.metaKey
    ? {s: 'save', z: event.shiftKey ? 'redo' : 'undo', y: 'redo'}
    : {' ': !typing && !(event.target instanceof HTMLButtonElement) && 'play', delete: !typing && 'delete'};
  const id = shortcuts[event.key.toLowerCase()];
  if (!id) return;
  event.preventDefault();
  button(id).click();
});

editor.start(opened.text);
