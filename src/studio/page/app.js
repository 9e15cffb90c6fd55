// Ties the parts of the page together.

import {ask, Errand} from './api.js';
import {box, button} from './dom.js';
import {Editor} from './editor.js';
import {Handles} from './handles.js';
import {listenToKeyboard} from './keyboard.js';
import {Lanes} from './lanes.js';
import {Layers} from './layers.js';
import {Looks} from './looks.js';
import {Music} from './music.js';
import {Opening} from './opening.js';
import {Panel} from './panel.js';
import {Picker} from './picker.js';
import {Player} from './player.js';
import {Reactions} from './reactions.js';
import {Rendering} from './rendering.js';
import {Saving} from './saving.js';
import {Session} from './session.js';
import {ShotLane, Shots} from './shots.js';
import {Stage} from './stage.js';
import {Timeline} from './timeline.js';
import {toast} from './toast.js';
import {Unsaved} from './unsaved.js';
import {Workspace} from './workspace.js';

const opening = await ask('open', {name: decodeURIComponent(location.hash.slice(1))}).catch(() => ask('open', {}));
const session = new Session(await Workspace.begin(opening));
const stage = new Stage(session, () => player.pause());
const music = new Music(() => lanes.show());
const timeline = new Timeline(session, music);
/** @type {Lanes} */
const lanes = new Lanes(session, timeline, music, new ShotLane(session, timeline, new Shots(session)));
const handles = new Handles(session, stage.viewer.canvas);
/** @type {Player} */
const player = new Player(session, stage, timeline, music);
const thumbnails = [new Looks(session).thumbnails, new Layers(session).thumbnails];
for (const Part of [Editor, Saving, Panel, Picker, Opening, Reactions, Unsaved]) new Part(session);
new Rendering(session, (quiet) => {
  player.pause();
  player.rest();
  timeline.film.stop();
  for (const some of thumbnails) some.errand.stop();
  stage.rest(quiet);
});
listenToKeyboard();

// The small pictures wait for the large one.
stage.onSharp.push(() => {
  handles.draw();
  timeline.drawFilm();
  for (const some of thumbnails) some.draw();
});

session.on('scene', () => {
  const {valid, faults} = session;
  for (const id of ['render', 'poster']) button(id).disabled = faults.length > 0;
  for (const id of ['append', 'put']) button(id).disabled = faults.length > 0 || valid?.scene.shots.length !== 0;
  button('dive').disabled = faults.length > 0 || !valid?.scene.escapes;
  if (valid) music.load(valid).catch(toast);
  if (stage.viewer.canvas.dataset.state === 'sharp') stage.onSharp.forEach((listener) => listener());
});

// A change made during playback applies at the moment that was showing.
for (const id of ['panel', 'camera', 'chosen']) {
  for (const type of ['pointerdown', 'focusin']) box(id).addEventListener(type, () => player.pause());
}

button('undo').onclick = () => session.undo(1);
button('redo').onclick = () => session.undo(-1);
/** @param {() => Promise<boolean | null>} add It leaves the playhead on a new key of the camera, which is then chosen. */
async function addKey(add) {
  const {turns} = session.selection;
  if (!(await add())) return;
  const {time} = session.now;
  await session.scene().catch(() => {});
  if (turns === session.selection.turns) lanes.chooseKeyAt(time);
}
button('append').onclick = () => addKey(() => session.change([{keyframe: 'append'}]));
button('put').onclick = () => addKey(() => session.change([{keyframe: 'playhead'}]));
button('fit').onclick = () =>
  music.buffer && session.change([{control: 'video.duration', value: music.buffer.duration.toFixed(2)}]);

const diving = new Errand();
async function dive() {
  button('dive').textContent = 'Stop diving';
  toast('Looking for detail…');
  // It may take long, so other edits need not wait for it.
  await session.queue;
  const source = {...session.now};
  const found = await diving.ask('dive', session.moment()).finally(() => (button('dive').textContent = 'Dive here'));
  toast(found ? 'Added a dive. Play it, or dive again from here.' : 'The dive is cancelled.');
  return (
    found &&
    session.inTurn(() => {
      session.take(found, source);
      return true;
    })
  );
}
button('dive').onclick = () => (diving.busy ? diving.stop() : addKey(dive).catch(toast));

for (const closer of document.querySelectorAll('dialog .close'))
  closer.addEventListener('click', () => closer.closest('dialog')?.close());
session.publish();
