// The dialog for a video or a poster: what to expect, then progress, then the result.

import {ask, Errand} from './api.js';
import {box, button, clock, element, offer, sleep} from './dom.js';

/**
 * @typedef {{state: string, error: string, done: number, total: number, seconds: number, file: string, scene: string,
 *   makesPreview: boolean}} Report
 */

export class Rendering {
  /**
   * @param {import('./session.js').Session} session
   * @param {(quiet: boolean) => void} onQuiet The estimate is timed, so other work must wait.
   */
  constructor(session, onQuiet) {
    this.session = session;
    this.onQuiet = onQuiet;
    this.dialog = element('rendering', HTMLDialogElement);
    this.video = element('video', HTMLVideoElement);
    this.sides = ['poster-width', 'poster-height'].map((id) => element(id, HTMLInputElement));
    this.errand = new Errand();
    this.isPoster = false;
    this.watching = false;
    button('render').onclick = () => this.attempt(this.open(false));
    button('poster').onclick = () => this.attempt(this.open(true));
    button('render-start').onclick = () => this.attempt(this.start());
    button('render-cancel').onclick = () => this.attempt(ask('cancel'));
    this.dialog.onclose = () => {
      this.video.pause();
      this.errand.stop();
      onQuiet(false);
    };
  }

  /** @param {Promise<void>} work */
  attempt(work) {
    work.catch((error) => {
      box('render-detail').textContent = '';
      box('render-fault').textContent = error.message;
    });
  }

  /**
   * @param {string} title
   * @param {string[]} ids The parts that show.
   */
  arrange(title, ids) {
    box('render-state').textContent = title;
    for (const part of this.dialog.querySelectorAll('[data-part]')) part.toggleAttribute('hidden', !ids.includes(part.id));
  }

  /** @param {boolean} isPoster */
  async open(isPoster) {
    await this.session.queue;
    const scene = this.session.valid?.scene;
    if (!scene) return;
    this.isPoster = isPoster;
    this.onQuiet(true);
    box('render-fault').textContent = box('render-detail').textContent = '';
    this.arrange(isPoster ? 'Poster' : 'Video', ['render-start', isPoster ? 'poster-form' : 'render-summary']);
    this.dialog.showModal();
    const report = await ask('progress');
    if (report.state === 'running') return this.watch(report);
    if (isPoster) return this.offerSizes(scene.width / scene.height);

    const silence = scene.codec === 'gif' && scene.music ? ' A GIF has no sound.' : '';
    const length = scene.frames > 1 ? `${clock(scene.duration, 1)} long` : 'a single frame';
    box('render-summary').textContent = `${scene.width}×${scene.height} at ${Number(scene.fps.toFixed(2))} frames a second, ${length}, as ${scene.codec}.${silence}`;
    box('render-detail').textContent = 'Measuring how long it will take…';
    const estimate = await this.errand.ask('estimate', {text: this.session.now.text});
    if (!estimate?.size) return;
    const time = estimate.seconds < 60 ? `${Math.ceil(estimate.seconds)} s` : clock(estimate.seconds);
    box('render-detail').textContent = `It will take about ${time}, with ${estimate.memory} of memory, for a file of about ${estimate.size}.`;
  }

  /** @param {number} aspect */
  offerSizes(aspect) {
    const sizes = element('poster-sizes', HTMLSelectElement);
    const choices = [1920, 3840, 7680, 15360].map((side) => (aspect >= 1 ? [side, side / aspect] : [side * aspect, side]).map(Math.round).join('×'));
    offer(sizes, [...choices, '3508×2480', '4961×3508', '7016×4961', '9933×7016'], choices[1]);
    const take = () => sizes.value.split('×').forEach((side, k) => (this.sides[k].value = side));
    sizes.onchange = take;
    take();
  }

  async start() {
    this.errand.stop();
    box('render-fault').textContent = '';
    const [width, height] = this.sides.map((side) => side.valueAsNumber || 0);
    const poster = {...this.session.moment(), width, height, format: element('poster-format', HTMLSelectElement).value};
    await this.watch(await (this.isPoster ? ask('poster', poster) : ask('render', {text: this.session.now.text})));
  }

  /** @param {Report} report */
  async watch(report) {
    this.show(report);
    if (this.watching) return;
    this.watching = true;
    try {
      for (; report.state === 'running'; this.show(report)) {
        await sleep(200);
        report = await ask('progress');
      }
    } finally {
      this.watching = false;
    }
  }

  /** @param {Report} report */
  show({state, error, done, total, seconds, file, scene, makesPreview}) {
    const isVideo = /\.(mp4|mov|mkv|webm|gif)$/.test(file);
    box('render-fault').textContent = error;
    button('render').textContent = state === 'running' && isVideo ? `Rendering ${Math.floor(100 * done / total)}%` : 'Render video';
    if (state === 'running') {
      this.arrange(makesPreview ? `${file} is done; making a preview that the browser can play` : `Rendering ${file}`, ['render-progress', 'render-cancel']);
      const bar = element('render-progress', HTMLProgressElement);
      if (isVideo) [bar.max, bar.value] = [total, done];
      else bar.removeAttribute('value');
      const left = done > 0 && !makesPreview ? ` · ${(done / seconds).toFixed(1)} frames/s · ${clock((total - done) * seconds / done)} left` : '';
      box('render-detail').textContent = isVideo ? `${done} of ${total} frames${left}` : '';
      return;
    }
    const plays = state === 'done' && isVideo && !(makesPreview && done < total);
    this.arrange(state, state === 'done' ? ['download', ...(plays ? ['video'] : [])] : []);
    box('render-detail').textContent = state === 'done' ? `${file} is beside the scene.${plays && makesPreview ? ' This is a smaller preview of it.' : ''}` : '';
    Object.assign(element('download', HTMLAnchorElement), {href: `output?${new URLSearchParams({file})}`, download: file});
    if (state === 'done' && !document.querySelector('dialog[open]')) this.dialog.showModal();
    if (!plays) return;
    this.video.src = `video?${new URLSearchParams({name: scene, at: String(Date.now())})}`;
    // A browser may refuse to start it unasked; it has controls.
    if (this.dialog.open) this.video.play().catch(() => {});
  }
}
