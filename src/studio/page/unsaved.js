// The list of the folder's unsaved work.

import {box, button, element, make} from './dom.js';
import {keepOneTabStop} from './lists.js';
import {toast} from './toast.js';

/** @typedef {Awaited<ReturnType<import('./workspace.js').Workspace['unsaved']>>[number]} Draft */

export class Unsaved {
  /** @param {import('./session.js').Session} session */
  constructor(session) {
    this.session = session;
    this.dialog = element('unsaved', HTMLDialogElement);
    this.shown = '';
    this.subject = '';
    this.asked = 0;
    button('unsaved-open').onclick = () => {
      this.dialog.showModal();
      this.refresh();
    };
    session.on('step', () => {
      const subject = `${session.work.id} ${session.work.isUnsaved}`;
      if (subject !== this.subject) this.refresh();
      this.subject = subject;
    });
    addEventListener('focus', () => this.refresh());
  }

  async refresh() {
    const asked = ++this.asked;
    // Whatever else is asked of a studio that has stopped says so.
    const drafts = await this.session.workspace.unsaved().catch(() => null);
    if (!drafts || asked !== this.asked) return;
    const others = drafts.filter(({own}) => own !== this.session.work).length;
    button('unsaved-open').hidden = drafts.length === 0;
    button('unsaved-open').textContent = others > 0 ? `Unsaved work (${drafts.length})` : 'Unsaved work';
    button('unsaved-open').className = others > 0 ? 'accent' : 'plain';
    const shown = JSON.stringify([drafts.map(({digest, isElsewhere}) => [digest, isElsewhere]), this.session.work.id]);
    if (shown !== this.shown) box('drafts').replaceChildren(...drafts.map((draft) => this.makeRow(draft)));
    this.shown = shown;
    keepOneTabStop(box('drafts'));
  }

  /** @param {Draft} draft */
  makeRow(draft) {
    const {session} = this;
    const isPresent = draft.own === session.work;
    const open = () =>
      session.inTurn(async (workspace) => {
        await workspace.enter(await workspace.workOf(draft));
        this.dialog.close();
      });
    const discard = () =>
      session.inTurn(async (workspace) => {
        const work = await workspace.discard(draft);
        const run = () => session.inTurn(() => workspace.enter(work));
        toast(`The unsaved work on ${draft.name} is discarded.`, {action: {label: 'Bring it back', run}, stays: true});
        await this.refresh();
      });
    const when = new Date(draft.edited).toLocaleString(undefined, {dateStyle: 'medium', timeStyle: 'short'});
    const state = draft.isElsewhere
      ? ', open in another tab'
      : isPresent
        ? ', open here'
        : draft.changed
          ? ''
          : ', only a view';
    const row = make(
      'div',
      {className: 'actions'},
      make('b', {}, draft.name),
      make('span', {className: 'quiet'}, when + state),
      make('button', {value: 'open', onclick: open, disabled: draft.isElsewhere || isPresent}, 'Open'),
      make('button', {value: 'discard', onclick: discard, disabled: draft.isElsewhere}, 'Discard'),
    );
    row.dataset.name = draft.name;
    return row;
  }
}
