// The film strip's small pictures.

import {Errand} from './api.js';
import {box, contextOf, make} from './dom.js';

export class Film {
  constructor() {
    this.errand = new Errand();
    /** What it shows, and how many of its pictures are drawn. */
    this.subject = '';
    this.drawn = 0;
  }

  stop() {
    this.errand.stop();
  }

  /**
   * @param {{text: string, scene: import('./types.js').Scene}} valid
   * @param {number} span Seconds across the timeline.
   */
  async draw({text, scene}, span) {
    const film = box('film');
    const part = Math.max(scene.duration / span, 0.06);
    film.style.width = `${100 * part}%`;
    const [width, height] = [128, 72];
    const count = Math.max(1, Math.round(film.clientWidth / 80));
    const subject = `${count} ${scene.picture}`;
    if (subject !== this.subject) [this.subject, this.drawn] = [subject, 0];
    while (film.children.length > count) film.lastChild?.remove();
    while (film.children.length < count) film.append(make('canvas', {width, height}));
    for (const canvas of [...film.querySelectorAll('canvas')].slice(this.drawn)) {
      const request = {text, time: (scene.duration * (this.drawn + 0.5)) / count, width, height, bare: true};
      if (
        !(await this.errand.pictures('preview', request, (piece) => contextOf(canvas).putImageData(piece.pixels, 0, 0)))
      )
        return;
      this.drawn++;
    }
  }
}
