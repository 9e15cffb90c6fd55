// Files that the user drops or chooses.

import {upload} from './api.js';
import {toast, yamlOf} from './dom.js';

/** @typedef {import('./session.js').Session} Session */

/**
 * Resolves to null, after a message, if the file is refused.
 * @param {Session} session
 * @param {File} file
 * @param {'scene' | 'sound' | 'palette' | 'material'} use
 */
export async function bringIn(session, file, use) {
  try {
    const result = await upload(file, use, (part) => toast(`Reading ${file.name}: ${Math.round(100 * part)}%`));
    await session.refreshFolder();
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
  if (file.type.startsWith('audio/') || /\.(aac|aiff?|flac|m4a|mka|mp3|og[ag]|opus|wav|wma)$/i.test(file.name)) return addMusic(session, file);
  const isPalette = /\.(map|gpl|ggr|ugr|cpt|kfp)$/i.test(file.name);
  const result = await bringIn(session, file, isPalette ? 'palette' : 'scene');
  if (!result) return;
  if (isPalette) return void await session.change([{control: 'color.palette', value: yamlOf(result.file)}]);
  await session.start(result.text, file.name.replace(/\.\w+$/, ''));
  toast([`Started from ${file.name}.`, ...result.notes].join(' '));
}
