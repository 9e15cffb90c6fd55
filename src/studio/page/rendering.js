// The dialog for a video or a poster: what to expect and where it goes, then progress, then the result.

import {ask, Errand} from './api.js';
import {box, button, clock, element, offer, sleep} from './dom.js';
import {toast} from './toast.js';

/** @typedef {import('./types.js').Report} Report */

/** @param {string} file */
const isVideo = (file) => /\.(mp4|mov|mkv|webm|gif)$/i.test(file);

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
    this.format = element('poster-format', HTMLSelectElement);
    this.file = element('render-file', HTMLInputElement);
    /** The name that the user typed, if any. */
    this.typedName = '';
    this.errand = new Errand();
    this.naming = new Errand();
    this.isPoster = false;
    this.watching = false;
    button('render').onclick = () => this.attempt(this.open(false));
    button('poster').onclick = () => this.attempt(this.open(true));
    button('render-start').onclick = () => this.attempt(this.start());
    button('render-cancel').onclick = () => this.attempt(ask('cancel', {}));
    this.file.oninput = () => {
      this.typedName = this.file.value;
      this.attempt(this.showTarget());
    };
    this.format.onchange = () => this.attempt(this.showTarget());
    this.dialog.onclose = () => {
      this.video.pause();
      this.errand.stop();
      onQuiet(false);
    };
    // A render goes on through a reload, and may have ended meanwhile.
    this.attempt(
      ask('progress', {}).then((report) => {
        const isNews = report.id === sessionStorage.getItem('render');
        return report.state === 'running' || isNews ? this.watch(report) : undefined;
      }),
    );
  }

  /** @param {Promise<unknown>} work */
  attempt(work) {
    work.catch((error) => {
      box('render-detail').textContent = '';
      box('render-fault').textContent = error.message;
      if (!this.dialog.open) toast(error);
    });
  }

  /**
   * @param {string} title
   * @param {string[]} ids The parts that show.
   */
  arrange(title, ids) {
    box('render-state').textContent = title;
    for (const part of this.dialog.querySelectorAll('[data-part]'))
      part.toggleAttribute('hidden', !ids.includes(part.id));
  }

  /** @returns {import('./types.js').Output} */
  output() {
    const [width, height] = this.sides.map((side) => side.valueAsNumber || 0);
    return this.isPoster
      ? {...this.session.moment(), width, height, format: this.format.value}
      : {text: this.session.now.text};
  }

  async showTarget() {
    box('render-replaces').textContent = box('render-fault').textContent = '';
    const target = await this.naming.ask('target', {...this.output(), file: this.typedName});
    if (!target) return;
    const {file, exists, isOurs} = target;
    if (!this.typedName && document.activeElement !== this.file) this.file.value = file;
    const fate = isOurs
      ? `This replaces ${file}, your last render.`
      : `This replaces ${file}, and keeps a backup of it.`;
    box('render-replaces').textContent = exists ? fate : file === this.file.value ? '' : `It will be ${file}.`;
  }

  /** @param {boolean} isPoster */
  async open(isPoster) {
    this.isPoster = isPoster;
    this.onQuiet(true);
    box('render-fault').textContent = box('render-detail').textContent = this.file.value = this.typedName = '';
    this.arrange(isPoster ? 'Make a poster' : 'Render the video', []);
    this.dialog.showModal();
    await this.session.queue;
    const [scene, report] = await Promise.all([this.session.scene(), ask('progress', {})]);
    if (report.state === 'running') return this.watch(report);
    if (isPoster) this.offerSizes(scene.width / scene.height);
    await this.showTarget().finally(() => {
      this.arrange(box('render-state').textContent ?? '', [
        'render-start',
        'render-target',
        isPoster ? 'poster-form' : 'render-summary',
      ]);
      button('render-start').focus();
    });
    if (!isPoster) await this.showEstimate(scene);
  }

  /** @param {import('./types.js').Scene} scene */
  async showEstimate(scene) {
    const silence = scene.codec === 'gif' && scene.music ? ' A GIF has no sound.' : '';
    const length = scene.frames > 1 ? `${clock(scene.duration, 1)} long` : 'a single frame';
    box('render-summary').textContent =
      `${scene.width}×${scene.height} at ${Number(scene.fps.toFixed(2))} frames a second, ${length}, as ${scene.codec}.${silence}`;
    box('render-detail').textContent = 'Measuring how long it will take…';
    const estimate = await this.errand.ask('estimate', {text: this.session.now.text});
    if (!estimate) return;
    const time = estimate.seconds < 60 ? `${Math.ceil(estimate.seconds)} s` : clock(estimate.seconds);
    box('render-detail').textContent =
      `It will take about ${time}, with ${estimate.memory} of memory, for a file of about ${estimate.size}.`;
  }

  /** @param {number} aspect */
  offerSizes(aspect) {
    const sizes = element('poster-sizes', HTMLSelectElement);
    const choices = [1920, 3840, 7680, 15360].map((side) =>
      (aspect >= 1 ? [side, side / aspect] : [side * aspect, side]).map(Math.round).join('×'),
    );
    offer(sizes, [...choices, '3508×2480', '4961×3508', '7016×4961', '9933×7016'], choices[1]);
    const take = () => sizes.value.split('×').forEach((side, k) => (this.sides[k].value = side));
    sizes.onchange = take;
    take();
  }

  async start() {
    this.errand.stop();
    box('render-fault').textContent = '';
    await this.watch(await ask(this.isPoster ? 'poster' : 'render', {...this.output(), file: this.typedName}));
  }

  /** @param {Report} report */
  async watch(report) {
    if (this.watching) return this.showProgress(report);
    this.watching = true;
    sessionStorage.setItem('render', report.id);
    try {
      for (; report.state === 'running'; report = await ask('progress', {})) {
        this.showProgress(report);
        await sleep(200);
      }
    } finally {
      this.watching = false;
      button('render').textContent = 'Render video';
    }
    sessionStorage.removeItem('render');
    if (this.dialog.open) return this.showEnd(report);
    // Only the user opens the dialog, since it takes the keys.
    const run = () => {
      this.dialog.showModal();
      this.showEnd(report);
    };
    if (report.state === 'done') toast(`${report.file} is ready.`, {action: {label: 'Show', run}, stays: true});
    if (report.state === 'failed') toast(`${report.file} was not rendered: ${report.error}`, {stays: true});
  }

  /** @param {Report} report */
  showProgress({done, total, seconds, file, makesPreview}) {
    if (isVideo(file)) button('render').textContent = `Rendering ${Math.floor((100 * done) / total)}%`;
    this.arrange(makesPreview ? `${file} is done; making a preview that the browser can play` : `Rendering ${file}`, [
      'render-progress',
      'render-cancel',
    ]);
    const bar = element('render-progress', HTMLProgressElement);
    if (isVideo(file)) [bar.max, bar.value] = [total, done];
    else bar.removeAttribute('value');
    const left =
      done > 0 && !makesPreview
        ? ` · ${(done / seconds).toFixed(1)} frames/s · ${clock(((total - done) * seconds) / done)} left`
        : '';
    box('render-detail').textContent = isVideo(file) ? `${done} of ${total} frames${left}` : '';
  }

  /** @param {Report} report */
  showEnd({state, error, notes, done, total, file, scene, makesPreview}) {
    box('render-fault').textContent = error;
    box('render-detail').textContent = '';
    if (state !== 'done')
      return this.arrange(state === 'failed' ? `${file} was not rendered` : 'The render is cancelled', []);
    const plays = isVideo(file) && !(makesPreview && done < total);
    this.arrange(`${file} is ready`, ['download', ...(plays ? ['video'] : [])]);
    const remarks = notes.map((note) => ` ${note[0].toUpperCase()}${note.slice(1)}.`).join('');
    box('render-detail').textContent =
      `It is beside the scene.${plays && makesPreview ? ' This is a smaller preview of it.' : ''}${remarks}`;
    Object.assign(element('download', HTMLAnchorElement), {
      href: `output?${new URLSearchParams({file})}`,
      download: file,
    });
    if (!plays) return;
    this.video.src = `video?${new URLSearchParams({name: scene, at: String(Date.now())})}`;
    // A browser may refuse to start it unasked; it has controls.
    this.video.play().catch(() => {});
  }
}
