// The main picture, kept in step with the session, and the box that names its place.

import {ask} from './api.js';
import {box, button, element} from './dom.js';
import {toast} from './toast.js';
import {Viewer} from './viewer.js';

export class Stage {
  /**
   * @param {import('./session.js').Session} session
   * @param {() => void} onGesture
   */
  constructor(session, onGesture) {
    this.session = session;
    /** @type {import('./types.js').Camera | null} The session's camera, as the viewer last had it. */
    this.camera = null;
    /** While the film plays, the picture waits. */
    this.rests = false;
    /** @type {(() => void)[]} */
    this.onSharp = [];
    this.place = element('where', HTMLInputElement);
    this.placeText = '';
    this.viewer = new Viewer(element('picture', HTMLCanvasElement), {
      onMove: () => {
        onGesture();
        box('hint').hidden = true;
        session.explore((this.camera = this.viewer.camera()));
      },
      tilts: true,
      onView: (view) => this.showPlace(view),
      onSharp: () => this.onSharp.forEach((listener) => listener()),
    });
    for (const topic of /** @type {const} */ (['step', 'scene', 'trial'])) session.on(topic, () => this.show());
    this.listenToPlace();
  }

  show() {
    const {now, valid, trial, faults} = this.session;
    // A new text is drawn once it has been checked, along with its time and camera.
    if (!valid || this.rests || (valid.text !== now.text && faults.length === 0)) return;
    if (now.camera !== this.camera) this.viewer.setCamera((this.camera = now.camera));
    const changes = trial.length > 0 ? {changes: trial} : {};
    this.viewer.show({text: valid.text, time: now.time, ...changes}, valid.scene.width / valid.scene.height);
    box('astray').hidden = !now.camera;
    // A film has no camera of its own.
    this.viewer.canvas.inert = valid.scene.shots.length > 0;
  }

  /** @param {boolean} rests */
  rest(rests) {
    this.rests = rests;
    if (rests) this.viewer.rest();
    this.show();
  }

  /** @param {import('./types.js').View} view */
  showPlace({center, radius, rotation, tilt = 0}) {
    // A move is counted from the scene's camera until the server has named the view, which outlasts edits.
    const {now} = this.session;
    if (now.camera && now.camera === this.camera) Object.assign(now.camera, this.viewer.camera());
    const angles = Object.entries({rotation, tilt}).map(([name, degrees]) =>
      Number(degrees.toFixed(2)) ? `${name}: ${Number(degrees.toFixed(2))}, ` : '',
    );
    const isEdited = document.activeElement === this.place && this.place.value !== this.placeText;
    this.placeText = `radius: ${radius}, ${angles.join('')}center: ${center}`;
    if (!isEdited) this.place.value = this.placeText;
  }

  /** @param {{place: string} | {whole: true}} request */
  async goTo(request) {
    const {session} = this;
    try {
      const {fractal, ...view} = await ask('place', {...session.moment(), ...request});
      this.placeText = this.place.value;
      const camera = {view, move: null};
      if (fractal) session.change([{fractal}], {camera, note: 'The scene now has the formula of that place.'});
      else session.explore(camera, true);
    } catch (error) {
      toast(error);
    }
  }

  listenToPlace() {
    const {place} = this;
    place.onfocus = () => place.select();
    place.onblur = () => (place.value = this.placeText);
    place.onkeydown = (event) => {
      if (event.key === 'Enter') this.goTo({place: place.value});
    };
    place.onpaste = (event) => {
      const text = event.clipboardData?.getData('text') ?? '';
      const isAllSelected = place.selectionStart === 0 && place.selectionEnd === place.value.length;
      // A single number can be a part of a place. Anything more replaces it, with line ends that the box would lose.
      if (!isAllSelected && Number.isFinite(Number(text))) return;
      event.preventDefault();
      this.goTo({place: text});
    };
    button('copy').onclick = () =>
      navigator.clipboard.writeText(this.placeText).then(() => toast('The place is copied.'), toast);
    button('paste').onclick = () =>
      navigator.clipboard.readText().then(
        (text) => this.goTo({place: text}),
        () => toast('The browser keeps the clipboard to itself. Paste into the box.'),
      );
    button('whole').onclick = () => this.goTo({whole: true});
  }
}
