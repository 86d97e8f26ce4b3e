// Core 0 of an RP2040 on rp2040js. Pins are numbered as its GPIOs.

import { GPIOPinState, I2CMode, Simulator } from 'rp2040js';
import { Crash, Output, Unsupported, hex, serialQueue } from './machine.js';

/** @import { I2cTarget, Machine, PinListener, Segment } from './machine.js' */

const ROM_END = 0x4000;
const FLASH = 0x10000000;
const [SRAM, SRAM_END] = [0x20000000, 0x20042000];
/** The second-stage boot loader, which only sets up the flash, comes before the vector table. */
const BOOT2_BYTES = 0x100;
/** An undefined instruction, twice. A pointer that is read from a ROM filled with it leads to 0xDEDE. */
const NO_ROM = 0xdededede;
/** What the chip has and the emulator lacks lies in these ranges of addresses. */
const CHIP_REGIONS = [[0x10000000, 0x18010000], [0x21000000, 0x21040000], [0x40000000, 0x40070000], [0x50000000, 0x50500000]];
const [IO_BANK0, PADS_BANK0, PWM] = [0x40014, 0x4001c, 0x40050];
const [FUNCTION_I2C, FUNCTION_PWM, FUNCTION_PIO0, FUNCTION_PIO1] = [3, 4, 6, 7];
const [CSR_ENABLE, CSR_PHASE_CORRECT, CSR_INVERT_A, CSR_DIVIDER_MODE] = [1, 2, 4, 0x30];
const NEEDS_ROM = 'the firmware uses the boot ROM, or a null pointer. Name a ROM image as `boot_rom` in the adapter file';

/** @implements {Machine} */
export class Rp2040 {
  /** @param {Segment[]} image A segment at address 0 is the boot ROM. */
  constructor(image) {
    // Only its parts are used: its own loop runs on the wall clock.
    const { rp2040: mcu, clock } = new Simulator();
    this.mcu = mcu;
    this.clock = clock;
    this.until = 0;
    this.hasRom = image.some(({ address }) => address < ROM_END);
    mcu.bootrom.fill(NO_ROM);
    for (const { address, bytes } of image) {
      if (address >= SRAM) mcu.sram.set(bytes, address - SRAM);
      else if (address >= FLASH) mcu.flash.set(bytes, address - FLASH);
      else new Uint8Array(mcu.bootrom.buffer).set(bytes, address);
    }
    mcu.core.VTOR = this.findVectors(Math.min(...image.map(({ address }) => address).filter((at) => at >= FLASH)));
    mcu.core.reset();
    mcu.onBreak = () => this.fail(`reached a breakpoint or an undefined instruction at ${hex(mcu.core.PC - 2)}`, mcu.core.PC);
    const ignore = () => {};
    mcu.logger = { debug: ignore, info: ignore, warn: (_, text) => this.heed(text), error: (_, text) => this.heed(text) };
    Object.assign(mcu.peripherals[0x40058], { onWatchdogTrigger: () => this.fail('was restarted by its watchdog', FLASH) });
    /** @type {(() => void)[]} */
    this.pinUpdates = [];
    for (const peripheral of [IO_BANK0, PADS_BANK0, PWM].map((base) => mcu.peripherals[base])) {
      const write = peripheral.writeUint32.bind(peripheral);
      peripheral.writeUint32 = (offset, value) => {
        write(offset, value);
        this.pinUpdates.forEach((update) => update());
      };
    }
  }

  /** @param {number} start Of the program. */
  findVectors(start) {
    const table = [start, start + BOOT2_BYTES].find((at) => {
      const [stack, reset] = [this.mcu.readUint32(at), this.mcu.readUint32(at + 4)];
      return SRAM < stack && stack <= SRAM_END && reset % 2 === 1 && FLASH <= reset && reset < SRAM_END;
    });
    if (table === undefined) throw new Unsupported(`no vector table at ${hex(start)} or ${hex(start + BOOT2_BYTES)}`);
    return table;
  }

  /**
   * @param {string} what The firmware did.
   * @param {number} address Where it did it.
   * @returns {never}
   */
  fail(what, address) {
    const isRomLookup = address < ROM_END || address >>> 4 === 0xded || address >>> 8 === NO_ROM >>> 8;
    throw isRomLookup && !this.hasRom ? new Unsupported(NEEDS_ROM) : new Crash(what);
  }

  /**
   * rp2040js has no hard fault: it logs, and goes on.
   * @param {string} text
   */
  heed(text) {
    const [, digits] = /(?:invalid memory address:|undefined address:|read from address) (\w+)/.exec(text) ?? [];
    const address = parseInt(digits, 16);
    const from = `near ${hex(this.mcu.core.PC)}`;
    if (text.includes('not 32 bit aligned')) this.fail(`read a word at the unaligned address ${hex(address)}, ${from}`, address);
    if (text.includes('is not implemented yet')) this.fail(`ran an undefined instruction ${from}`, this.mcu.core.PC);
    if (!digits) return;
    if (CHIP_REGIONS.some(([start, end]) => start <= address && address < end)) {
      throw new Unsupported(`the firmware uses address ${hex(address)}, which rp2040js does not emulate`);
    }
    this.fail(`used the address ${hex(address)}, where there is no memory, ${from}`, address);
  }

  now() {
    return this.clock.nanos;
  }

  /** @param {number} until */
  run(until) {
    const { clock, mcu } = this;
    const { core } = mcu;
    this.until = until;
    while (clock.nanos < this.until) {
      if (!core.waiting) {
        clock.tick((core.executeInstruction() * 1e9) / mcu.clkSys);
      } else if (core.interruptsUpdated && core.checkForInterrupts()) {
        // rp2040js does not wake the core for SysTick.
        core.waiting = false;
      } else {
        const left = this.until - clock.nanos;
        clock.tick(clock['nextAlarm'] ? Math.min(clock.nanosToNextAlarm, left) : left);
      }
    }
  }

  pause() {
    this.until = 0;
  }

  /**
   * @param {number} pin
   * @param {PinListener} listener
   */
  watch(pin, listener) {
    const { pwm } = this.mcu;
    const [gpio, slice, output] = [this.mcu.gpio[pin], (pin >> 1) & 7, new Output(listener)];
    const channel = pwm.channels[slice];
    const isTimed = () =>
      gpio.functionSelect === FUNCTION_PWM &&
      gpio.outputEnable &&
      gpio.outputOverride < 2 &&
      (channel.csr & (CSR_ENABLE | CSR_DIVIDER_MODE)) === CSR_ENABLE;
    const update = () => {
      if ([FUNCTION_PIO0, FUNCTION_PIO1].includes(gpio.functionSelect)) {
        throw new Unsupported(`the firmware drives GP${pin} from a PIO, which rp2040js does not keep in time`);
      }
      if (!isTimed()) output.level([GPIOPinState.High, GPIOPinState.InputPullUp].includes(gpio.value));
    };
    gpio.addListener(update);
    this.pinUpdates.push(update);
    // The waveform follows the data sheet's formulas: rp2040js never raises the pin in phase-correct mode.
    const wrap = pwm.channelInterrupt.bind(pwm);
    pwm.channelInterrupt = (index) => {
      wrap(index);
      if (index !== slice || !isTimed()) return;
      const tick = (channel.timer.prescaler * (channel.csr & CSR_PHASE_CORRECT ? 2e9 : 1e9)) / pwm.clockFreq;
      const ticks = channel.top + 1;
      const active = Math.min((channel.cc >>> (16 * (pin & 1))) & 0xffff, ticks);
      const isInverted = Boolean(channel.csr & (CSR_INVERT_A << (pin & 1))) !== (gpio.outputOverride === 1);
      output.pwm(ticks * tick, (isInverted ? ticks - active : active) * tick);
    };
  }

  /**
   * @param {number} pin
   * @param {boolean} high
   */
  setInput(pin, high) {
    const gpio = this.mcu.gpio[pin];
    // The chip's pads start with their inputs enabled, and those of rp2040js do not.
    gpio.padValue |= 0x40;
    gpio.setInputValue(high);
  }

  /**
   * @param {number} channel
   * @param {number} volts
   */
  setAnalog(channel, volts) {
    this.mcu.adc.channelValues[channel] = Math.max(0, Math.min(4095, Math.round((volts / 3.3) * 4096)));
  }

  /**
   * @param {number} scl
   * @param {number} sda
   * @param {I2cTarget} target
   */
  attachI2c(scl, sda, target) {
    const { mcu } = this;
    const i2c = mcu.i2c[(sda >> 1) & 1];
    const times = () => {
      const [low, high] = [i2c.sclLowPeriod + 1, i2c.sclHighPeriod + i2c['spikelen'] + 7];
      return [low + high, low, high].map((cycles) => (cycles * 1e9) / mcu.clkSys);
    };
    /** @type {(bits: number, then: () => void) => void} */
    const after = (bits, then) => this.clock.createAlarm(then).schedule(bits * times()[0]);
    i2c.onStart = () => after(2, () => i2c.completeStart());
    i2c.onConnect = (address, mode) => {
      const isRouted = [scl, sda].every((pin) => mcu.gpio[pin].functionSelect === FUNCTION_I2C);
      const acknowledged = isRouted && target.start(address & 0x7f, mode === I2CMode.Read, times());
      after(9, () => i2c.completeConnect(acknowledged));
    };
    i2c.onWriteByte = (byte) => {
      target.write(byte);
      after(9, () => i2c.completeWrite(true));
    };
    i2c.onReadByte = () => after(9, () => i2c.completeRead(target.read()));
    i2c.onStop = () =>
      after(2, () => {
        target.stop();
        i2c.completeStop();
      });
    // The controller makes a repeated START by itself when a read follows a write; rp2040js needs to be told.
    const write = i2c.writeUint32.bind(i2c);
    const [DATA_CMD, READ, STOP, RESTART] = [0x10, 0x100, 0x200, 0x400];
    let last = STOP;
    i2c.writeUint32 = (offset, value) => {
      const turns = offset === DATA_CMD && !(last & STOP) && (last ^ value) & READ;
      if (offset === DATA_CMD) last = value;
      write(offset, turns ? value | RESTART : value);
    };
  }

  /**
   * @param {number} port
   * @param {(byte: number) => void} receive
   */
  attachSerial(port, receive) {
    const uart = this.mcu.uart[port];
    uart.onByte = receive;
    const deliver = (/** @type {number} */ byte) => {
      const hasRoom = uart.enabled && uart.rxEnabled && !uart['rxFIFO'].full;
      if (hasRoom) uart.feedByte(byte);
      return hasRoom;
    };
    const characterTime = () => 1e10 / (Number.isFinite(uart.baudRate) && uart.baudRate > 0 ? uart.baudRate : 115200);
    return serialQueue(deliver, (retry) => this.clock.createAlarm(retry).schedule(characterTime()));
  }
}
