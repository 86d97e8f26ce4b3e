// Runs a rig's agent beside a chip that ledproof simulates: `node rig.js SETUP.json`.
//
// Commands:  output PIN IDLE | input PIN | i2c SCL SDA | send BYTE... | halt | start VECTORS | poke ADDRESS BYTE...
//            peek ADDRESS COUNT | run UNTIL                  (each of these two ends with `done`)
// Events, each with the time in nanoseconds after its first word:
//            set PIN LEVEL | pwm PIN PERIOD HIGH | byte BYTE | write BYTE | read | stop | done BYTE...
//            start ADDRESS READS PERIOD                      (waits for `ack BYTE...` or `nack`)
//            adc CHANNEL                                     (waits for `volts VOLTS`)
//            inputs                                          (waits for `levels UNTIL (TIME MASK)...`)

import { Atmega328p } from './atmega328p.js';
import { receive, send } from './lines.js';
import { Rp2040 } from './rp2040.js';
import { loadMachine } from './setup.js';

/** PINB, PINC, PIND and PCIFR */
const AVR_INPUT_REGISTERS = [0x23, 0x26, 0x29, 0x3b];
/** PCMSK0 to PCMSK2 */
const AVR_CHANGE_MASKS = [0x6b, 0x6c, 0x6d];
const [IO_BANK0, GPIO_IN, FIRST_INTR] = [0x40014, 0x04, 0xf0];
const NEWLINE = 10;

const machine = (await loadMachine(process.argv[2]))();
const serial = machine.attachSerial(0, (byte) => {
  tell('byte', byte);
  if (byte === NEWLINE) machine.pause();
});
let isHalted = machine instanceof Rp2040;

/**
 * @param {string} event
 * @param {(number | boolean)[]} numbers
 */
function tell(event, ...numbers) {
  send([event, ...[machine.now(), ...numbers].map((number) => Math.round(Number(number)))].join(' '));
}

/** The MCU's inputs. Their edges are known a little ahead, and are made when the firmware looks. */
const inputs = {
  /** @type {number[]} */
  pins: [],
  /** Times and masks, in turn. @type {number[]} */
  changes: [],
  knownUntil: 0,
  levels: -1,

  catchUp() {
    const now = machine.now();
    if (now >= this.knownUntil && this.pins.length) {
      this.play(now);
      tell('inputs');
      [this.knownUntil, ...this.changes] = receive().slice(1).map(Number);
    }
    this.play(now + 1);
  },

  /** @param {number} until */
  play(until) {
    while (this.changes[0] <= until) {
      const [, levels] = this.changes.splice(0, 2);
      const changed = this.pins.filter((pin) => this.levels < 0 || ((levels ^ this.levels) >> pin) & 1);
      for (const pin of changed) machine.setInput(pin, Boolean((levels >> pin) & 1));
      this.levels = levels;
    }
  },

  /** What the MCU has just done may change them. */
  forget() {
    this.play(machine.now());
    [this.knownUntil, this.changes] = [0, []];
  },
};

/** @param {number} channel */
function sample(channel) {
  tell('adc', channel);
  machine.setAnalog(channel, Number(receive()[1]));
}

if (machine instanceof Atmega328p) {
  const { adc, cpu } = machine;
  const convert = adc.onADCRead;
  adc.onADCRead = (input) => {
    if ('channel' in input) sample(input.channel);
    convert(input);
  };
  for (const address of AVR_INPUT_REGISTERS) {
    cpu.readHooks[address] = () => {
      inputs.catchUp();
      return cpu.data[address];
    };
  }
  // In place of the hooks of avr8js, which take a write to these for one that enables the interrupt.
  for (const address of AVR_CHANGE_MASKS) cpu.writeHooks[address] = () => void inputs.catchUp();
} else if (machine instanceof Rp2040) {
  const { adc, sio, peripherals } = machine.mcu;
  const convert = adc.onADCRead;
  adc.onADCRead = (channel) => {
    sample(channel);
    convert(channel);
  };
  /** @type {(block: {readUint32(offset: number): number}, shows: (offset: number) => boolean) => void} */
  const beforeRead = (block, shows) => {
    const read = block.readUint32.bind(block);
    block.readUint32 = (offset) => {
      if (shows(offset)) inputs.catchUp();
      return read(offset);
    };
  };
  beforeRead(sio, (offset) => offset === GPIO_IN);
  beforeRead(peripherals[IO_BANK0], (offset) => offset >= FIRST_INTR);
  // Clearing a latch must clear the edges that are already due.
  const bank = peripherals[IO_BANK0];
  const write = bank.writeUint32.bind(bank);
  bank.writeUint32 = (offset, value) => {
    if (offset >= FIRST_INTR) inputs.catchUp();
    write(offset, value);
  };
}

/**
 * @param {number} pin
 * @param {number} idle Its level until the firmware drives it.
 */
function watchOutput(pin, idle) {
  if (idle) tell('set', pin, idle);
  machine.watch(pin, {
    level(high) {
      inputs.forget();
      // rp2040js does not read an output back.
      if (machine instanceof Rp2040) machine.setInput(pin, high);
      tell('set', pin, high);
    },
    pwm(period, high) {
      inputs.forget();
      tell('pwm', pin, period, high);
    },
  });
}

/** @returns {import('./machine.js').I2cTarget} */
function target() {
  /** @type {number[]} */
  let ahead = [];
  return {
    start(address, reads, [period]) {
      tell('start', address, reads, period);
      const [answer, ...bytes] = receive();
      ahead = bytes.map(Number);
      return answer === 'ack';
    },
    write: (byte) => tell('write', byte),
    read() {
      tell('read');
      return ahead.shift() ?? 0xff;
    },
    stop() {
      inputs.forget();
      tell('stop');
    },
  };
}

function debugged() {
  if (machine instanceof Rp2040) return machine.mcu;
  throw new Error('only an RP2040 has a debug port');
}

/** @type {Record<string, (...numbers: number[]) => void>} */
const commands = {
  output: watchOutput,
  input: (pin) => inputs.pins.push(pin),
  i2c: (scl, sda) => machine.attachI2c(scl, sda, target()),
  send: (...bytes) => serial.send(bytes),
  halt: () => (isHalted = true),
  start(vectors) {
    const { core } = debugged();
    core.VTOR = vectors;
    core.reset();
    isHalted = false;
  },
  poke: (address, ...bytes) => bytes.forEach((byte, index) => debugged().writeUint8(address + index, byte)),
  peek: (address, length) => tell('done', ...Array.from({ length }, (_, index) => debugged().readUint8(address + index))),
  run(until) {
    // An instrument may have changed something since the last run.
    inputs.forget();
    if (!isHalted) machine.run(until);
    tell('done');
  },
};

for (;;) {
  const [command, ...numbers] = receive();
  commands[command](...numbers.map(Number));
}
