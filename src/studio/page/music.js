// The scene's music, decoded by the server: for listening, and as a waveform with its beats and sections.

import {ask, post} from './api.js';
import {box, contextOf} from './dom.js';
import {toast} from './toast.js';

/** As kListeningRate in media/sound.h. */
const sampleRate = 24000;

/** @type {import('./types.js').Heard} */
const silence = {beats: [], bars: [], sections: [], about: ''};

export class Music {
  /** @param {() => void} onLoad */
  constructor(onLoad) {
    this.onLoad = onLoad;
    this.loaded = '';
    this.version = '';
    this.heard = silence;
    /** @type {AudioBuffer | null} */
    this.buffer = null;
    /** @type {AudioContext | null} */
    this.context = null;
    /** @type {AudioBufferSourceNode | null} */
    this.source = null;
  }

  /** @param {{text: string, scene: import('./types.js').Scene}} valid */
  async load(valid) {
    await Promise.all([this.decode(valid), this.listen(valid)]);
  }

  /** @param {{text: string, scene: import('./types.js').Scene}} valid */
  async listen({text, scene: {music}}) {
    const wanted = music?.version ?? '';
    if (wanted === this.version) return;
    [this.version, this.heard] = [wanted, silence];
    const heard = wanted ? await ask('listen', {text}) : silence;
    if (wanted !== this.version) return;
    this.heard = heard;
    box('tempo').textContent = heard.about;
    this.onLoad();
  }

  /**
   * The beats, or where those lie too close together the bars.
   * @param {number} least Seconds between them.
   */
  marks(least) {
    const {beats, bars} = this.heard;
    return [beats, bars].find((times) => times.length > 1 && times[1] - times[0] >= least) ?? [];
  }

  /** @param {{text: string, scene: import('./types.js').Scene}} valid */
  async decode({text, scene: {music}}) {
    const wanted = music && !music.fault ? `${music.start} ${music.file}` : '';
    if (wanted === this.loaded) return;
    [this.loaded, this.buffer] = [wanted, null];
    if (!wanted) return;
    const samples = new Int16Array(await (await post('sound', {text})).arrayBuffer());
    if (wanted !== this.loaded || samples.length === 0) return;
    this.buffer = new AudioBuffer({length: samples.length / 2, numberOfChannels: 2, sampleRate});
    for (const side of [0, 1]) {
      const channel = this.buffer.getChannelData(side);
      for (let k = 0; k < channel.length; k++) channel[k] = samples[2 * k + side] / 32768;
    }
    this.onLoad();
  }

  /**
   * @param {import('./types.js').Scene} scene
   * @param {number} time
   */
  play({music, duration}, time) {
    this.stop();
    if (!music || !this.buffer || time >= duration) return;
    const context = (this.context ??= new AudioContext());
    context.resume().catch(toast);
    const loudness = Float32Array.from({length: 2 + Math.ceil(20 * (duration - time))}, (_, k) => {
      const moment = time + k / 20;
      return Math.max(0, Math.min(1, (moment + 1e-6) / music.fadeIn, (duration - moment + 1e-6) / music.fadeOut));
    });
    const fader = new GainNode(context);
    fader.gain.setValueCurveAtTime(loudness, context.currentTime, (loudness.length - 1) / 20);
    this.source = new AudioBufferSourceNode(context, {buffer: this.buffer});
    this.source.connect(fader).connect(context.destination);
    this.source.start(0, time);
  }

  stop() {
    this.source?.stop();
    this.source = null;
  }

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {number} span Seconds across it.
   * @param {number} duration The film's, after which the music is faint.
   */
  draw(canvas, span, duration) {
    const context = contextOf(canvas);
    const samples = this.buffer?.getChannelData(0) ?? new Float32Array();
    const placeOf = (/** @type {number} */ time) => Math.round((time / span) * canvas.width);
    this.heard.sections.forEach(({start, energy}, index, all) => {
      context.fillStyle = `rgb(240 150 60 / ${0.05 + 0.4 * energy})`;
      const end = all[index + 1]?.start ?? this.buffer?.duration ?? duration;
      context.fillRect(placeOf(start), 0, placeOf(end) - placeOf(start) - 2, canvas.height);
    });
    const perColumn = (span * sampleRate) / canvas.width;
    for (let x = 0; x < canvas.width && x * perColumn < samples.length; x++) {
      const part = samples.subarray(x * perColumn, (x + 1) * perColumn);
      const height =
        canvas.height * Math.min(1, 2.5 * Math.sqrt(part.reduce((sum, value) => sum + value * value, 0) / part.length));
      context.fillStyle = (x / canvas.width) * span < duration ? '#57c9a0' : '#57c9a040';
      context.fillRect(x, (canvas.height - height) / 2, 1, Math.max(height, 1));
    }
    const bars = new Set(this.heard.bars);
    for (const time of this.marks((4 * span) / canvas.width)) {
      context.fillStyle = bars.has(time) ? '#ffffffc0' : '#ffffff90';
      context.fillRect(placeOf(time), 0, 1, canvas.height * (bars.has(time) ? 1 : 0.3));
    }
  }
}
