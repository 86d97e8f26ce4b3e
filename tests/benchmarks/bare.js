// Runs the image in setup.json through the lives in lives.json, with none of ledproof's bridge, and prints how many
// requests were answered. Nothing watches the pins, and the I²C target is an array.

import { readFileSync } from 'node:fs';

/** @typedef {{ run: (until: number) => void, send: (bytes: number[]) => void }} Machine Times are in nanoseconds. */

/** @type {{ mcu: string, hertz: number, image: { address: number, bytes: number[] }[] }} */
const { mcu, hertz, image } = JSON.parse(readFileSync('setup.json', 'utf8'));
/** @type {{ requests: [number, number[]][], end: number }[]} */
const lives = JSON.parse(readFileSync('lives.json', 'utf8'));
let answers = 0;

/**
 * @param {typeof import('avr8js')} avr
 * @returns {Machine}
 */
function atmega328p(avr) {
  const { avrInstruction } = avr;
  const flash = new Uint8Array(0x8000);
  for (const { address, bytes } of image) flash.set(bytes, address);
  const cpu = new avr.CPU(new Uint16Array(flash.buffer), 0x800);
  for (const config of [avr.portBConfig, avr.portCConfig, avr.portDConfig]) new avr.AVRIOPort(cpu, config);
  for (const config of [avr.timer0Config, avr.timer1Config, avr.timer2Config]) new avr.AVRTimer(cpu, config);
  const usart = new avr.AVRUSART(cpu, avr.usart0Config, hertz);
  usart.onByteTransmit = (byte) => (answers += Number(byte === 0x0a));
  /** @type {number[]} */
  const queue = [];
  const feed = () => {
    if (usart.rxEnable && usart.writeByte(queue[0], true) !== false) queue.shift();
    if (queue.length) cpu.addClockEvent(feed, usart['cyclesPerChar']);
  };
  return {
    run(until) {
      for (const last = Math.ceil((until * hertz) / 1e9); cpu.cycles < last; cpu.tick()) avrInstruction(cpu);
    },
    send(bytes) {
      if (queue.push(...bytes) === bytes.length) cpu.addClockEvent(feed, usart['cyclesPerChar']);
    },
  };
}

/**
 * @param {typeof import('rp2040js')} emulator
 * @returns {Machine}
 */
function rp2040({ I2CMode, Simulator }) {
  const [FLASH, FLT, INPUT_ENABLE] = [0x10000000, 3, 0x40];
  const { rp2040: chip, clock } = new Simulator();
  const { core, uart, gpio, i2c: [bus] } = chip;
  for (const { address, bytes } of image) chip.flash.set(bytes, address - FLASH);
  core.VTOR = image[0].address;
  core.reset();
  chip.logger = { debug() {}, info() {}, warn() {}, error() {} };
  uart[0].onByte = () => answers++;
  gpio[FLT].padValue |= INPUT_ENABLE;
  gpio[FLT].setInputValue(true);

  // The firmware polls while a byte is on the wire, so a byte must take its time.
  /** @type {(bits: number, then: () => void) => void} */
  const after = (bits, then) =>
    clock.createAlarm(then).schedule((bits * (bus.sclLowPeriod + bus.sclHighPeriod + 9) * 1e9) / chip.clkSys);
  const registers = new Uint8Array(256);
  let [pointer, isPointerNext] = [0, false];
  bus.onStart = () => after(2, () => bus.completeStart());
  bus.onStop = () => after(2, () => bus.completeStop());
  bus.onReadByte = () => after(9, () => bus.completeRead(registers[pointer]));
  bus.onConnect = (_, mode) => {
    isPointerNext = mode === I2CMode.Write;
    after(9, () => bus.completeConnect(true));
  };
  bus.onWriteByte = (byte) => {
    if (isPointerNext) pointer = byte;
    else registers[pointer] = byte;
    isPointerNext = false;
    after(9, () => bus.completeWrite(true));
  };
  // The controller makes a repeated START by itself when a read follows a write; rp2040js needs to be told.
  const [DATA_CMD, READ, RESTART] = [0x10, 0x100, 0x400];
  const write = bus.writeUint32.bind(bus);
  bus.writeUint32 = (offset, value) => write(offset, offset === DATA_CMD && value & READ ? value | RESTART : value);
  return {
    run(until) {
      while (clock.nanos < until) {
        if (!core.waiting) clock.tick((core.executeInstruction() * 1e9) / chip.clkSys);
        // rp2040js does not wake the core for SysTick.
        else if (core.interruptsUpdated && core.checkForInterrupts()) core.waiting = false;
        else clock.tick(Math.min(clock['nextAlarm'] ? clock.nanosToNextAlarm : Infinity, until - clock.nanos));
      }
    },
    send: (bytes) => bytes.forEach((byte) => uart[0].feedByte(byte)),
  };
}

const boot = await (mcu === 'rp2040'
  ? import('rp2040js').then((emulator) => () => rp2040(emulator))
  : import('avr8js').then((emulator) => () => atmega328p(emulator)));
for (const { requests, end } of lives) {
  const machine = boot();
  for (const [at, bytes] of requests) {
    machine.run(at);
    machine.send(bytes);
  }
  machine.run(end);
}
process.stdout.write(`${answers}\n`);
