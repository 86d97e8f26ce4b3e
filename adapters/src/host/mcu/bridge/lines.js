// Lines to and from ledproof. The input is read synchronously, since a peripheral needs it within an instruction.

import { readSync, writeSync } from 'node:fs';

const chunk = Buffer.alloc(4096);
let unread = '';
let unsent = '';

/**
 * Queues a line. It goes out before the next wait for input.
 * @param {string} line
 */
export function send(line) {
  unsent += `${line}\n`;
}

/** The words of the next line. */
export function receive() {
  while (!unread.includes('\n')) {
    for (let bytes = Buffer.from(unsent); bytes.length; ) bytes = bytes.subarray(writeSync(1, bytes));
    unsent = '';
    const length = readSync(0, chunk);
    if (length === 0) process.exit(0);
    unread += chunk.toString('latin1', 0, length);
  }
  const end = unread.indexOf('\n');
  const line = unread.slice(0, end);
  unread = unread.slice(end + 1);
  return line.split(' ');
}
