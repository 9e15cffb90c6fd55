// Files that the user drops or chooses.

import {upload} from './api.js';
import {yamlOf} from './dom.js';
import {toast} from './toast.js';

/** @typedef {import('./session.js').Session} Session */

/** @param {File} file */
const isSound = (file) =>
  file.type.startsWith('audio/') || /\.(aac|aiff?|flac|m4a|mka|mp3|og[ag]|opus|wav|wma)$/i.test(file.name);
/** @param {File} file */
export const isPalette = (file) => /\.(map|gpl|ggr|ugr|cpt|kfp)$/i.test(file.name);
/** @param {File} file */
export const isPicture = (file) => /\.(png|jpe?g|tiff?|webp|bmp|tga|exr|ppm)$/i.test(file.name);

/**
 * Resolves to null, after a message, if the file is refused.
 * @template {keyof import('./types.js').Uploads} Use
 * @param {Session} session
 * @param {File} file
 * @param {Use} use
 */
export async function bringIn(session, file, use) {
  try {
    const result = await upload(file, use, (part) => toast(`Reading ${file.name}: ${Math.round(100 * part)}%`));
    await session.workspace.read(session.work.name);
    return result;
  } catch (error) {
    toast(error);
    return null;
  }
}

/**
 * @param {Session} session
 * @param {File} file
 */
export async function addMusic(session, file) {
  const result = await bringIn(session, file, 'sound');
  if (result) await session.change([{control: 'audio.file', value: yamlOf(result.file)}]);
}

/**
 * Music and a palette join the scene. Any other file starts a new one.
 * @param {Session} session
 * @param {File} file
 */
export async function takeFile(session, file) {
  if (isSound(file)) return addMusic(session, file);
  if (isPalette(file)) {
    const palette = await bringIn(session, file, 'palette');
    if (palette) await session.change([{control: 'color.palette', value: yamlOf(palette.file)}]);
    return;
  }
  const scene = await bringIn(session, file, 'scene');
  if (!scene) return;
  await session.inTurn(async (workspace) => {
    await workspace.start(scene, file.name.replace(/\.\w+$/, ''), true);
    toast([`Started from ${file.name}.`, ...scene.notes].join(' '));
  });
}
