// From the file that ledproof writes to a machine that has just been reset.

import { readFileSync } from 'node:fs';

/**
 * @typedef {object} Setup
 * @property {'atmega328p' | 'rp2040'} mcu
 * @property {number} hertz
 * @property {{address: number, bytes: number[]}[]} image
 */

/**
 * Loads only the emulator that is needed.
 * @param {string} path
 * @returns {Promise<() => import('./machine.js').Machine>} Each call makes a new machine.
 */
export async function loadMachine(path) {
  /** @type {Setup} */
  const setup = JSON.parse(readFileSync(path, 'utf8'));
  const image = setup.image.map(({ address, bytes }) => ({ address, bytes: Uint8Array.from(bytes) }));
  if (setup.mcu === 'rp2040') {
    const { Rp2040 } = await import('./rp2040.js');
    return () => new Rp2040(image);
  }
  const { Atmega328p } = await import('./atmega328p.js');
  return () => new Atmega328p(image, setup.hertz);
}
