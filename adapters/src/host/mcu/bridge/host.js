// Runs firmware under test in step with ledproof's bench: `node host.js SETUP.json`.
//
// Commands:  boot | watch PIN | input PIN LEVEL | i2c SCL SDA | serial PORT | send BYTE... | run UNTIL
// Events, each after its time in nanoseconds:
//            set PIN LEVEL | pwm PIN PERIOD HIGH | byte BYTE | write BYTE | stop
//            start ADDRESS READS TIME... | read           (these two wait for a number)
//            paused UNSENT | crash TEXT | unsupported TEXT   (one of these ends each `run`)
//
// Events are sent in batches: a `run` costs one round trip, however many edges it makes.

import { receive, send } from './lines.js';
import { Crash, Unsupported } from './machine.js';
import { loadMachine } from './setup.js';

/** An edge after this many quiet nanoseconds may change the chip's fault pin, so the bench hears of it at once. */
const QUIET = 1e6;

class Session {
  /** @param {import('./machine.js').Machine} machine */
  constructor(machine) {
    this.machine = machine;
    this.hasInput = false;
    /** @type {import('./machine.js').Serial | undefined} */
    this.serial = undefined;
  }

  /** @param {string} event */
  tell(event) {
    send(`${Math.round(this.machine.now())} ${event}`);
  }

  /** @param {string} event */
  ask(event) {
    this.tell(event);
    return Number(receive()[0]);
  }

  /** @param {number} pin */
  watch(pin) {
    let last = -Infinity;
    const changed = (/** @type {string} */ event) => {
      this.tell(event);
      const now = this.machine.now();
      if (this.hasInput && now - last > QUIET) this.machine.pause();
      last = now;
    };
    this.machine.watch(pin, {
      level: (high) => changed(`set ${pin} ${high ? 1 : 0}`),
      pwm: (period, high) => changed(`pwm ${pin} ${Math.round(period)} ${Math.round(high)}`),
    });
  }

  /**
   * @param {string} verb
   * @param {number[]} numbers
   */
  obey(verb, numbers) {
    const { machine } = this;
    const [first, second] = numbers;
    switch (verb) {
      case 'watch':
        return this.watch(first);
      case 'input':
        this.hasInput = true;
        return machine.setInput(first, second === 1);
      case 'i2c':
        return machine.attachI2c(first, second, {
          start: (address, reads, times) => this.ask(`start ${address} ${reads ? 1 : 0} ${times.join(' ')}`) === 1,
          write: (byte) => this.tell(`write ${byte}`),
          read: () => this.ask('read'),
          stop: () => this.tell('stop'),
        });
      case 'serial':
        this.serial = machine.attachSerial(first, (byte) => this.tell(`byte ${byte}`));
        return;
      case 'send':
        return this.serial?.send(numbers);
      case 'run':
        return this.run(first);
      default:
        throw new Error(`unknown command: ${verb}`);
    }
  }

  /** @param {number} until */
  run(until) {
    try {
      this.machine.run(until);
      this.tell(`paused ${this.serial?.unsent() ?? 0}`);
    } catch (error) {
      if (!(error instanceof Crash || error instanceof Unsupported)) throw error;
      this.tell(`${error instanceof Crash ? 'crash' : 'unsupported'} ${error.message}`);
    }
  }
}

const newMachine = await loadMachine(process.argv[2]);
/** @type {Session | undefined} */
let session;
for (;;) {
  const [verb, ...words] = receive();
  try {
    if (verb === 'boot') session = new Session(newMachine());
    else session?.obey(verb, words.map(Number));
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error;
    send(`0 unsupported ${error.message}`);
  }
}
