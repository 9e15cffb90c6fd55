// The shapes of what the page and the server exchange.

/** @typedef {{x: number, y: number}} Point In radii from the middle of the picture, with y down. */
/** @typedef {{center: string, logRadius: number, rotation: number, tilt?: number, radius: string, mark?: Point}} View */
/** @typedef {{view: View | null, move: number[] | null}} Camera See `cameraOf` in requests.h. */
/** @typedef {{width: number, height: number, top: number, pixels: ImageData}} Piece */
/** @typedef {{line: number, column: number, message: string}} Fault */

/**
 * A palette of `count` colours, which `colors` stands for if they are many. The picture does not reach the `unused`.
 * @typedef {{colors: string[], cyclic: boolean, stepped: boolean, unused: number[], count: number}} Strip
 */

/**
 * A row of the table of values. `track` is there if it can be keyframed.
 * @typedef {{id: string, name: string, kind: string, help: string, usual: string, value: string, given: boolean,
 *   low: number | null, high: number | null, choices: string[], strip?: Strip,
 *   track?: string, keyed?: boolean, onKey?: boolean}} Control
 */

// The page gives keys, overlays and shots their `id`; see identities.js.
/** @typedef {{id: string, time: number, ease: string, digest: string}} Key */
/** @typedef {{id: string, type: string, text: string, start: number, end: number | null, digest: string}} Overlay */
/** @typedef {{path: string, file: string, label: string}} Pane `file` is empty for a scene that is written inline. */
/** @typedef {{id: string, panes: Pane[], start: number, from: number, to: number, digest: string}} Shot */
/** @typedef {{overlay: number, key: string, index: number, at: Point, corner: Point, extent: Point}} Handle In shares of the frame. */
/** @typedef {{name: string, keys: Key[], curve: number[][]}} Lane */
/**
 * `version` changes with all that changes its beats. `reactions` is how many entries `react` has.
 * @typedef {{file: string, start: number, fadeIn: number, fadeOut: number, version: string, reactions: number,
 *   fault: string}} Audio
 */
/** @typedef {{beats: number[], bars: number[], sections: {start: number, energy: number}[], about: string}} Heard */

/**
 * `picture` is equal for scenes with the same frames. `layers` has their names, or is null where there can be none.
 * @typedef {{width: number, height: number, fps: number, duration: number, frames: number, codec: string,
 *   formula: string, takesC: boolean, isJulia: boolean, escapes: boolean, picture: string, lanes: Lane[],
 *   layers: string[] | null, overlays: Overlay[], shots: Shot[], music: Audio | null, controls: Control[]}} Scene
 */

/** @typedef {{name: string, text: string, version: string}} Content `version` is empty if there is no file. */
/** @typedef {{name: string, id: string, digest: string}} DraftName */
/** @typedef {DraftName & {changed: boolean, edited: number}} DraftEntry */
/**
 * @typedef {{folder: string, palettes: (Strip & {name: string})[], sounds: string[], scenes: string[],
 *   drafts: DraftEntry[]}} Folder
 */
/** @typedef {Content & Folder & {draft: string}} Opening */
/** @typedef {{name: string, group: string, about: string, text: string}} Exhibit */

/**
 * @typedef {{state: 'idle' | 'running' | 'done' | 'cancelled' | 'failed', id: string, error: string, notes: string[],
 *   done: number, total: number, seconds: number, file: string, scene: string, makesPreview: boolean}} Report
 */

/**
 * Every value is YAML. A control whose track has keys gets a key at the playhead, and null gives it its default.
 * `julia` is a value of c, or empty for the parameter plane. `layer` is a name, or for `add` the layer itself.
 * So is `shot` a path, or the shot itself.
 * @typedef {{control: string, value: string | null} | {control: string, toggle: PaletteOption}
 *   | {set: string, value: string} | {remove: string}
 *   | {keyframe: 'append' | 'playhead'} | {overlay: string} | {reaction: string} | {fractal: string} | {julia: string}
 *   | {layer: string, do: 'add' | 'remove' | 'raise' | 'lower' | 'isolate'}
 *   | {drag: string, key: string, index: number, x: number, y: number}
 *   | {shot: string, do: 'add' | 'remove'} | {shot: string, do: 'move', place: number}
 *   | {shot: string, do: 'trim', from: number, until: number}
 *   | ({lane: string, time: number} & KeyChange)} Change
 */
/** @typedef {{do: 'add' | 'move' | 'remove', value?: string, to?: number, ease?: string}} KeyChange */
/** @typedef {'reverse' | 'cyclic' | 'stepped'} PaletteOption */

/** @typedef {{text: string, time: number} & Partial<Camera>} Moment */
/** @typedef {{width: number, height: number}} Size */
/** @typedef {{text: string, time?: number, notes: string[]}} Rewritten `notes` tell what else changed. */
/** @typedef {Moment & {changes?: Change[], bare?: boolean, quick?: boolean, mark?: string}} Subject */
/** @typedef {{text: string, file?: string} & Partial<Moment & Size & {format: string}>} Output A poster has a size. */

/**
 * Each route's request and reply. A request may also name its scene.
 * @typedef {{
 *   open: [{id?: string}, Opening],
 *   drafts: [{}, {drafts: DraftEntry[]}],
 *   draft: [{id?: string, draft?: string, supersedes?: DraftName[]}, Report],
 *   gallery: [{}, Exhibit[]],
 *   free: [{}, {name: string}],
 *   save: [{text: string, version: string, replaces: boolean}, Content & {backup: string}],
 *   describe: [{text: string, time: number}, {errors: Fault[], scene?: Scene}],
 *   listen: [{text: string}, Heard],
 *   edit: [Moment & {changes: Change[]}, Rewritten],
 *   place: [Moment & {place?: string, whole?: boolean}, View & {point?: string, fractal?: string}],
 *   handles: [Moment, Handle[]],
 *   detach: [{text: string, path: string}, {name: string}],
 *   dive: [Moment, Rewritten],
 *   tour: [Moment & {seconds: number, seed: number}, {text: string}],
 *   estimate: [{text: string}, {seconds: number, memory: string, size: string}],
 *   stop: [{errand: string}, Report],
 *   target: [Output, {file: string, exists: boolean, isOurs: boolean}],
 *   render: [Output, Report],
 *   poster: [Output, Report],
 *   progress: [{}, Report],
 *   cancel: [{}, Report],
 *   preview: [Subject & Size & {sharpens?: boolean}, never],
 *   frames: [Size & {text: string, first: number, end: number, stride: number}, never],
 *   sound: [{text: string}, never],
 * }} Routes
 */
/**
 * @template {keyof Routes} Route
 * @typedef {Routes[Route][0] & {name?: string}} Request
 */
/**
 * @template {keyof Routes} Route
 * @typedef {Routes[Route][1]} Reply
 */
/** @typedef {{scene: Rewritten} & Record<'sound' | 'image' | 'palette' | 'material', {file: string}>} Uploads */

export {};
