// The shapes of what the page and the server exchange.

/** @typedef {{x: number, y: number}} Point In radii from the middle of the picture, with y down. */
/** @typedef {{center: string, logRadius: number, rotation: number, radius: string, mark?: Point}} View */
/** @typedef {{view: View | null, move: number[] | null}} Camera See `cameraOf` in requests.h. */
/** @typedef {{width: number, height: number, top: number, pixels: ImageData}} Piece */
/** @typedef {{line: number, column: number, message: string}} Fault */
/** @typedef {{colors: string[], cyclic: boolean, stepped: boolean}} Strip */

/**
 * A row of the table of values. `track` is there if it can be keyframed.
 * @typedef {{id: string, name: string, kind: string, help: string, usual: string, value: string, given: boolean,
 *   low: number | null, high: number | null, choices: string[], strip?: Strip,
 *   track?: string, keyed?: boolean, onKey?: boolean}} Control
 */

/** @typedef {{time: number, ease: string, digest: string}} Key */
/** @typedef {{name: string, keys: Key[], curve: number[][]}} Lane */
/** @typedef {{type: string, text: string, start: number, end: number | null}} Overlay */
/** @typedef {{file: string, start: number, fadeIn: number, fadeOut: number, fault: string}} Audio */

/**
 * `picture` is equal for scenes with the same frames.
 * @typedef {{width: number, height: number, fps: number, duration: number, frames: number, codec: string,
 *   formula: string, takesC: boolean, isJulia: boolean, escapes: boolean, picture: string, lanes: Lane[],
 *   overlays: Overlay[], music: Audio | null, controls: Control[]}} Scene
 */

/** @typedef {{name: string, text: string, version: string}} Content */
/** @typedef {{palettes: (Strip & {name: string})[], sounds: string[], scenes: string[]}} Folder */
/** @typedef {Content & Folder & {draft: string}} Opening */

/**
 * Every value is YAML. A control whose track has keys gets a key at the playhead, and null gives it its default.
 * `julia` is a value of c, or empty for the parameter plane.
 * @typedef {{control: string, value: string | null} | {set: string, value: string} | {remove: string}
 *   | {keyframe: 'append' | 'playhead'} | {overlay: string} | {fractal: string} | {julia: string}
 *   | {lane: string, time: number, do: 'add' | 'move' | 'remove', value?: string, to?: number, ease?: string}} Change
 */

export {};
