// The render dialog: progress, cancel, and then the video.

import {ask} from './api.js';
import {box, button, clock, element, toast} from './dom.js';

const dialog = element('rendering', HTMLDialogElement);
const video = element('video', HTMLVideoElement);
const bar = element('render-progress', HTMLProgressElement);

button('render-cancel').onclick = () => ask('cancel').catch(toast);
button('render-close').onclick = () => dialog.close();
dialog.onclose = () => video.pause();

/** @param {{state: string, error: string, done: number, total: number, seconds: number, file: string}} report */
function show({state, error, done, total, seconds, file}) {
  const running = state === 'running';
  box('render-state').textContent = running ? 'Rendering' : state;
  [bar.max, bar.value, bar.hidden] = [total, done, !running];
  button('render-cancel').hidden = !running;
  video.hidden = state !== 'done';
  const left = done > 0 ? ` · ${(done / seconds).toFixed(1)} frames/s · ${clock((total - done) * seconds / done)} left` : '';
  box('render-detail').textContent = running ? `${done} of ${total} frames${left}` : error || (state === 'done' ? `${file} is beside the scene.` : '');
  if (state !== 'done') return;
  video.src = `video?at=${Date.now()}`;
  // A browser may refuse to start it unasked; it has controls.
  if (dialog.open) video.play().catch(() => {});
  else toast(`${file} is rendered.`);
}

/**
 * Renders a scene, or shows the render that is already running.
 * @param {string} text
 */
export async function render(text) {
  let report = await ask('progress');
  if (report.state !== 'running') report = await ask('render', {text});
  dialog.showModal();
  for (show(report); report.state === 'running'; show(report)) {
    await new Promise((resolve) => setTimeout(resolve, 200));
    report = await ask('progress');
  }
}
