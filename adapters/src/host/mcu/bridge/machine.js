// What an emulated MCU offers to a bridge. Times are in nanoseconds since its reset.

/**
 * @typedef {object} Segment
 * @property {number} address
 * @property {Uint8Array} bytes
 */

/**
 * Told how the MCU drives one pin. A pin that is not driven is low, unless its pull-up is on.
 * @typedef {object} PinListener
 * @property {(high: boolean) => void} level
 * @property {(period: number, high: number) => void} pwm A timer drives the pin, and no `level` is told until it stops.
 *   The times come from its registers, so they are exact where the emulator's own edges are not.
 */

/**
 * The other end of an I²C bus. The machine takes the time that each bit needs.
 * @typedef {object} I2cTarget
 * @property {(address: number, reads: boolean, times: number[]) => boolean} start Returns whether the address is
 *   acknowledged. `times` holds the period of SCL, then its low and high times if they are known.
 * @property {(byte: number) => void} write
 * @property {() => number} read
 * @property {() => void} stop
 */

/**
 * @typedef {object} Machine
 * @property {() => number} now
 * @property {(until: number) => void} run Throws a {@link Crash} or an {@link Unsupported}.
 * @property {() => void} pause Ends `run` after the present instruction.
 * @property {(pin: number, listener: PinListener) => void} watch
 * @property {(pin: number, high: boolean) => void} setInput
 * @property {(channel: number, volts: number) => void} setAnalog
 * @property {(scl: number, sda: number, target: I2cTarget) => void} attachI2c
 * @property {(port: number, receive: (byte: number) => void) => Serial} attachSerial
 */

/**
 * A UART's input. A byte waits until the firmware has the receiver on and room for it, so none is lost.
 * @typedef {object} Serial
 * @property {(bytes: Iterable<number>) => void} send
 * @property {() => number} unsent
 */

/** The firmware did what would stop or restart the real MCU. */
export class Crash extends Error {}

/** The firmware needs something that the emulator does not have. This is not the firmware's fault. */
export class Unsupported extends Error {}

/** @param {number} address */
export const hex = (address) => `0x${address.toString(16).toUpperCase().padStart(4, '0')}`;

/** One watched pin. It tells its listener only of changes. */
export class Output {
  /** @param {PinListener} listener */
  constructor(listener) {
    this.listener = listener;
    this.high = false;
    /** Zero unless a timer drives the pin. */
    this.period = 0;
    this.highTime = 0;
  }

  /** @param {boolean} high */
  level(high) {
    if (high !== this.high || this.period) {
      this.high = high;
      this.period = 0;
      this.listener.level(high);
    }
  }

  /**
   * @param {number} period
   * @param {number} highTime
   */
  pwm(period, highTime) {
    if (period !== this.period || highTime !== this.highTime) {
      this.period = period;
      this.highTime = highTime;
      this.listener.pwm(period, highTime);
    }
  }
}

/**
 * Bytes on their way to a UART.
 * @param {(byte: number) => boolean} deliver Returns whether the UART took it.
 * @param {(retry: () => void) => void} later Calls back after about one character's time.
 * @returns {Serial}
 */
export function serialQueue(deliver, later) {
  /** @type {number[]} */
  const queue = [];
  const pump = () => {
    if (deliver(queue[0])) queue.shift();
    if (queue.length) later(pump);
  };
  return {
    send(bytes) {
      const wasIdle = queue.length === 0;
      queue.push(...bytes);
      if (wasIdle && queue.length) later(pump);
    },
    unsent: () => queue.length,
  };
}
