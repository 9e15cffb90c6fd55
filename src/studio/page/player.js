// Playback. The clock is real time, whatever the renderer does: it shows the latest frame that the reel has.

import {box, button, contextOf, element} from './dom.js';
import {Reel} from './reel.js';
import {toast} from './toast.js';

export class Player {
  /**
   * @param {import('./session.js').Session} session
   * @param {import('./stage.js').Stage} stage
   * @param {import('./timeline.js').Timeline} timeline
   * @param {import('./music.js').Music} music
   */
  constructor(session, stage, timeline, music) {
    this.session = session;
    this.stage = stage;
    this.timeline = timeline;
    this.music = music;
    this.reel = new Reel();
    this.screen = element('reel', HTMLCanvasElement);
    /** @type {ImageData | undefined} */
    this.frame = undefined;
    this.time = 0;
    /** The animation frame that is asked for; 0 at rest. */
    this.playing = 0;
    /** The reel goes on once the still picture is sharp. */
    this.polishes = false;
    button('play').onclick = () => (this.playing ? this.pause(true) : this.play());
    session.on('intent', () => this.pause());
    session.on('step', () => this.follow());
    session.on('trial', () => {
      this.pause();
      this.follow();
    });
    stage.onSharp.push(() => {
      this.display(undefined);
      if (this.polishes)
        this.reel
          .fill(
            () => 0,
            () => false,
          )
          .catch(() => {});
    });
  }

  /** Anything else that happens ends playback. A frame that is already there shows at once. */
  follow() {
    const {now, valid, trial} = this.session;
    if (this.playing) this.halt();
    this.rest();
    const isOnReel =
      valid?.text === now.text && valid.scene.picture === this.reel.picture && !now.camera && trial.length === 0;
    const isDue = isOnReel && now.time <= valid.scene.duration && this.stage.viewer.canvas.dataset.state !== 'sharp';
    this.display(isDue ? this.reel.frames.get(this.reel.slotAt(now.time)) : undefined);
  }

  /** Leaves the processor to other work. */
  rest() {
    this.polishes = false;
    this.reel.stop();
  }

  /** @param {ImageData | undefined} frame */
  display(frame) {
    this.screen.hidden = !frame;
    if (frame && frame !== this.frame) {
      if (this.screen.width !== frame.width || this.screen.height !== frame.height)
        [this.screen.width, this.screen.height] = [frame.width, frame.height];
      this.screen.style.width = this.stage.viewer.canvas.style.width;
      contextOf(this.screen).putImageData(frame, 0, 0);
    }
    this.frame = frame;
  }

  async play() {
    const {session, reel} = this;
    await session.queue;
    if (!session.valid || this.playing) return;
    const {scene} = session.valid;
    if (scene.frames === 1) return toast('There is nothing to play yet. Add a keyframe, or animate a colour.');
    const from = session.now.time < scene.duration - 0.05 ? session.now.time : 0;
    session.selection.set(null);
    session.seek((this.time = from));
    this.stage.rest(true);
    this.timeline.film.stop();
    reel.load(session.valid, this.stage.viewer.canvas.width);
    button('play').textContent = 'Pause';
    box('pace').textContent = 'starting…';

    const asked = performance.now();
    let started = 0;
    let shown = 0;
    let lastSlot = -1;
    const advance = () => {
      this.playing = requestAnimationFrame(advance);
      const clock = performance.now();
      if (!started) {
        const first = reel.slotAt(from);
        if (!reel.isReady(first) && !(clock - asked > 1500 && reel.frames.has(first))) return;
        started = clock;
        this.music.play(scene, from);
      }
      this.time = Math.min(from + (clock - started) / 1000, scene.duration);
      let slot = reel.slotAt(this.time);
      while (slot > lastSlot && !reel.frames.has(slot)) slot--;
      if (slot > lastSlot) {
        this.display(reel.frames.get(slot));
        [lastSlot, shown] = [slot, shown + 1];
      }
      this.timeline.showTime(this.time);
      if (clock - started > 500)
        box('pace').textContent =
          `${Math.min(shown / (this.time - from), reel.rate).toFixed(1)} frames/s at ${this.screen.width} px`;
      if (this.time >= scene.duration) this.pause(true);
    };
    advance();
    reel
      .fill(
        () => reel.slotAt(this.time),
        () => started > 0,
      )
      .catch((error) => {
        this.pause();
        toast(error);
      });
  }

  halt() {
    cancelAnimationFrame(this.playing);
    this.playing = 0;
    this.music.stop();
    button('play').textContent = 'Play';
    this.stage.rest(false);
  }

  /** @param {boolean} polishes */
  pause(polishes = false) {
    if (!this.playing) return;
    this.session.now.time = Math.round(this.time * 100) / 100;
    this.halt();
    this.session.publish();
    this.polishes = polishes;
  }
}
