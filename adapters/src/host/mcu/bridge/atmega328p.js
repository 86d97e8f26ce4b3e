// An ATmega328P on avr8js. Pins are numbered 0 to 7 for port B, 8 to 15 for C and 16 to 23 for D.

import * as avr from 'avr8js';
import { Crash, Output, hex, serialQueue } from './machine.js';

/** @import { I2cTarget, Machine, PinListener, Segment } from './machine.js' */

const FLASH_BYTES = 0x8000;
const SRAM_BYTES = 0x800;
const EEPROM_BYTES = 0x400;
/** Where avr-gcc puts the EEPROM's content in an ELF. */
const EEPROM_ADDRESS = 0x810000;
const SLEEP = 0x9588;
const ERASED = 0xffff;
const SMCR = 0x53;
const [RXC, UDRE, TWINT] = [0x80, 0x20, 0x80];
const PORTS = [avr.portBConfig, avr.portCConfig, avr.portDConfig];
const TIMERS = [avr.timer0Config, avr.timer1Config, avr.timer2Config];
/** The PWM modes of the 8-bit and the 16-bit timers, by their WGM bits. */
const FAST_MODES = { 8: [3, 7], 16: [5, 6, 7, 14, 15] };
const DUAL_SLOPE_MODES = { 8: [1, 5], 16: [1, 2, 3, 8, 9, 10, 11] };

/** @implements {Machine} */
export class Atmega328p {
  /**
   * @param {Segment[]} image
   * @param {number} hertz
   */
  constructor(image, hertz) {
    const flash = new Uint8Array(FLASH_BYTES).fill(0xff);
    const eeprom = new avr.EEPROMMemoryBackend(EEPROM_BYTES);
    for (const { address, bytes } of image) {
      if (address < FLASH_BYTES) flash.set(bytes, address);
      else eeprom.memory.set(bytes, address - EEPROM_ADDRESS);
    }
    const cpu = new avr.CPU(new Uint16Array(flash.buffer), SRAM_BYTES);
    this.cpu = cpu;
    this.clock = new avr.AVRClock(cpu, hertz, avr.clockConfig);
    this.ports = PORTS.map((config) => new avr.AVRIOPort(cpu, config));
    this.timers = TIMERS.map((config) => new avr.AVRTimer(cpu, config));
    this.usart = new avr.AVRUSART(cpu, avr.usart0Config, hertz);
    this.twi = new avr.AVRTWI(cpu, avr.twiConfig, hertz);
    this.adc = new avr.AVRADC(cpu, avr.adcConfig);
    new avr.AVRSPI(cpu, avr.spiConfig, hertz);
    new avr.AVREEPROM(cpu, eeprom);
    new avr.AVRWatchdog(cpu, avr.watchdogConfig, this.clock);
    cpu.data[avr.twiConfig.TWCR] = 0;
    this.lastCycle = 0;
    /** What to call when each timer starts a period, by its overflow interrupt. @type {(() => void)[][]} */
    const periodListeners = [];
    this.periodListeners = periodListeners;
    const setFlag = cpu.setInterruptFlag.bind(cpu);
    cpu.setInterruptFlag = (interrupt) => {
      setFlag(interrupt);
      periodListeners[interrupt.address]?.forEach((listener) => listener());
    };
    this.keepUsartFlags();
  }

  now() {
    return this.clock.timeNanos;
  }

  /** @param {number} until */
  run(until) {
    const { cpu } = this;
    const { progMem } = cpu;
    const { avrInstruction } = avr;
    this.lastCycle = cpu.cycles + Math.ceil(((until - this.now()) * this.clock.frequency) / 1e9);
    while (cpu.cycles < this.lastCycle) {
      const opcode = progMem[cpu.pc];
      if ((opcode === SLEEP || opcode === ERASED || cpu.pc === 0) && this.intercept(opcode)) continue;
      avrInstruction(cpu);
      cpu.tick();
    }
  }

  pause() {
    this.lastCycle = 0;
  }

  /**
   * What avr8js lets pass in silence. Returns whether the instruction has been dealt with.
   * @param {number} opcode
   */
  intercept(opcode) {
    const { cpu } = this;
    if (opcode === ERASED) throw new Crash(`ran into erased flash at ${hex(2 * cpu.pc)}`);
    if (cpu.pc === 0 && cpu.cycles > 0) {
      throw new Crash('restarted: the watchdog, an interrupt with no handler, or a jump to address 0');
    }
    if (opcode !== SLEEP || !(cpu.data[SMCR] & 1)) return false;
    // The clock jumps from event to event. An interrupt that ends the sleep returns to the instruction after it.
    const after = cpu.pc + 1;
    cpu.pc = after;
    cpu.cycles = Math.max(cpu.cycles + 1, Math.min(cpu['nextClockEvent']?.cycles ?? Infinity, this.lastCycle));
    cpu.tick();
    if (cpu.pc === after) cpu.pc = after - 1;
    return true;
  }

  /**
   * Calls `after` once a register has been written.
   * @param {number} address
   * @param {(before: number) => void} after
   * @param {number} [watched] The register whose earlier value `after` gets.
   */
  afterWrite(address, after, watched = address) {
    const { cpu } = this;
    const hook = cpu.writeHooks[address];
    cpu.writeHooks[address] = (value, old, at, mask) => {
      const before = cpu.data[watched];
      if (!hook?.(value, old, at, mask)) cpu.data[address] = value;
      after(before);
      return true;
    };
  }

  /** avr8js clears RXC and UDRE when a control register is written; the chip does not. */
  keepUsartFlags() {
    const { cpu, usart } = this;
    const { UCSRA, UCSRB } = avr.usart0Config;
    const restore = (/** @type {number} */ before) => {
      if (before & RXC && usart.rxEnable) cpu.setInterruptFlag(usart['RXC']);
      if (before & UDRE) cpu.setInterruptFlag(usart['UDRE']);
    };
    for (const address of [UCSRA, UCSRB]) this.afterWrite(address, restore, UCSRA);
  }

  /**
   * @param {number} pin
   * @param {PinListener} listener
   */
  watch(pin, listener) {
    const [port, bit, output] = [this.ports[pin >> 3], pin & 7, new Output(listener)];
    const level = () => output.level([avr.PinState.High, avr.PinState.InputPullUp].includes(port.pinState(bit)));
    const compare = this.compareOutput(port, bit);
    const update = () => compare?.waveform() ?? level();
    port.addListener(update);
    if (!compare) return;
    const { TCCRA, TCCRB, ovfInterrupt } = compare.config;
    for (const address of [TCCRA, TCCRB]) this.afterWrite(address, update);
    (this.periodListeners[ovfInterrupt] ??= []).push(() => {
      const waveform = compare.waveform();
      if (waveform) output.pwm(waveform.period, waveform.high);
    });
  }

  /**
   * The timer whose output a pin is, if any. Its waveform follows the data sheet's formulas: avr8js makes each pulse
   * of fast PWM a tick too short, and still makes edges where OCR equals TOP.
   * @param {avr.AVRIOPort} port
   * @param {number} bit
   */
  compareOutput(port, bit) {
    const { PORT, DDR } = port.portConfig;
    const isA = (/** @type {(typeof TIMERS)[0]} */ config) => config.compPortA === PORT && config.compPinA === bit;
    const index = TIMERS.findIndex((config) => isA(config) || (config.compPortB === PORT && config.compPinB === bit));
    if (index < 0) return undefined;
    const [timer, config] = [this.timers[index], TIMERS[index]];
    const waveform = () => {
      const mode = (timer.TCCRA >> (isA(config) ? 6 : 4)) & 3;
      const divider = config.dividers[/** @type {0} */ (timer.CS)];
      const isFast = FAST_MODES[config.bits].includes(timer.WGM);
      const isPwm = isFast || DUAL_SLOPE_MODES[config.bits].includes(timer.WGM);
      if (!isPwm || mode < 2 || !divider || !(this.cpu.data[DDR] & (1 << bit))) return undefined;
      const compare = Math.min(isA(config) ? timer['ocrA'] : timer['ocrB'], timer.TOP);
      const [ticks, active] = isFast ? [timer.TOP + 1, compare + 1] : [2 * timer.TOP, 2 * compare];
      const tick = (divider * 1e9) / this.clock.frequency;
      return { period: ticks * tick, high: (mode === 2 ? active : ticks - active) * tick };
    };
    return { config, waveform };
  }

  /**
   * @param {number} pin
   * @param {boolean} high
   */
  setInput(pin, high) {
    this.ports[pin >> 3].setPin(pin & 7, high);
  }

  /**
   * @param {number} channel
   * @param {number} volts
   */
  setAnalog(channel, volts) {
    this.adc.channelValues[channel] = volts;
  }

  /**
   * The TWI is always on PC5 and PC4.
   * @param {number} _scl
   * @param {number} _sda
   * @param {I2cTarget} target
   */
  attachI2c(_scl, _sda, target) {
    const { cpu, twi } = this;
    const bitCycles = () => 16 + 2 * cpu.data[avr.twiConfig.TWBR] * twi.prescaler;
    /** @type {(bits: number, then: () => void) => void} */
    const after = (bits, then) => void cpu.addClockEvent(then, bits * bitCycles());
    twi.eventHandler = {
      start: () => after(2, () => twi.completeStart()),
      connectToSlave: (address, writes) => {
        const acknowledged = target.start(address, !writes, [(bitCycles() * 1e9) / this.clock.frequency]);
        after(9, () => twi.completeConnect(acknowledged));
      },
      writeByte: (byte) => {
        target.write(byte);
        after(9, () => twi.completeWrite(true));
      },
      readByte: () => after(9, () => twi.completeRead(target.read())),
      // At once, because avr8js drops a START that is asked for during a STOP. It also sets TWINT; the chip does not.
      stop: () => {
        target.stop();
        twi.completeStop();
        cpu.clearInterruptByFlag(twi['TWI'], TWINT);
      },
    };
  }

  /**
   * @param {number} _port There is only one.
   * @param {(byte: number) => void} receive
   */
  attachSerial(_port, receive) {
    const { cpu, usart } = this;
    usart.onByteTransmit = receive;
    const deliver = (/** @type {number} */ byte) => {
      const hasRoom = usart.rxEnable && !(cpu.data[avr.usart0Config.UCSRA] & RXC);
      if (hasRoom) usart.writeByte(byte, true);
      return hasRoom;
    };
    return serialQueue(deliver, (retry) => cpu.addClockEvent(retry, usart['cyclesPerChar']));
  }
}
