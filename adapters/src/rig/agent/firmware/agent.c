/* Runs batches of operations on the MCU's own clock, and makes the outputs safe when no more come.
 *
 * A request is a sequence number, operations, and a CRC. Its reply is that number, a status, one result for each
 * operation, and a CRC. A result is the times at which the operation began and ended, then what it found. Numbers are
 * little-endian. `../codec.rs` is the other end. */
#include "port.h"

enum { VERSION = 1 };
enum { HELLO, ARM, SAFE, OUTPUT, INPUT, SET, PWM, WAIT, BUS, TRANSFER, ADC_READ, LEVEL, WATCH, STIRRED };
enum { DONE, GARBLED, MALFORMED, DISARMED };
enum { PINS = 32, MOST_WATCHED = 8, KEPT_EDGES = 3, CRC_BYTES = 2, STAMP_BYTES = 8 };
/* The quiet timer does not run during an operation, so none may take longer than this many microseconds. */
#define LONGEST 1000000UL

typedef struct {
    uint32_t mask;
    uint32_t times[KEPT_EDGES];
    uint8_t count;
} Watched;

static uint32_t outputs, idle_high;
static bool armed;
static uint32_t quiet_limit, last_heard;
/* When the last operation ended. A wait counts from here, so the time between two batches is part of it. */
static uint32_t mark;

static const uint8_t *next, *end;
static bool malformed;
static uint8_t reply[FRAME_BYTES];
static uint8_t used;

static uint32_t bit_of(uint8_t pin) { return (uint32_t)1 << pin; }

/* CRC-16/IBM-3740 */
static uint16_t crc(const uint8_t *bytes, uint8_t length) {
    uint16_t sum = 0xFFFF;
    while (length--) {
        uint8_t top = (uint8_t)(sum >> 8) ^ *bytes++;
        top ^= top >> 4;
        sum = (uint16_t)(sum << 8 ^ (uint16_t)top << 12 ^ (uint16_t)top << 5 ^ top);
    }
    return sum;
}

static bool require(bool holds) {
    malformed |= !holds;
    return !malformed;
}

static uint8_t take8(void) { return require(next < end) ? *next++ : 0; }

static uint16_t take16(void) {
    const uint8_t low = take8();
    return (uint16_t)(low | (uint16_t)take8() << 8);
}

static uint32_t take_time(void) {
    const uint16_t low = take16();
    const uint32_t time = low | (uint32_t)take16() << 16;
    return require(time <= LONGEST) ? time : 0;
}

static uint8_t take_pin(void) {
    const uint8_t pin = take8();
    return require(pin < PINS) ? pin : 0;
}

/* Only a pin with a safe level may be driven. */
static uint8_t take_output(void) {
    const uint8_t pin = take_pin();
    require(outputs & bit_of(pin));
    return pin;
}

static void put(uint32_t value, uint8_t bytes) {
    if (!require(used + bytes <= FRAME_BYTES - CRC_BYTES)) return;
    for (; bytes--; value >>= 8) reply[used++] = (uint8_t)value;
}

static void make_safe(void) {
    uint32_t mask = 1;
    for (uint8_t pin = 0; pin < PINS; pin++, mask <<= 1) {
        if (outputs & mask) port_output(pin, idle_high & mask);
    }
    armed = false;
}

static void wait(uint32_t since, uint32_t time) {
    for (uint32_t passed; (passed = port_now() - since) < time;) {
        if (time - passed > port_doze_time) port_doze();
    }
}

static void transfer(uint32_t began) {
    const uint8_t address = take8();
    const uint32_t lasts = take_time();
    const uint8_t reads = take8(), writes = take8();
    if (!require(writes <= end - next && used + 1 + reads <= FRAME_BYTES - CRC_BYTES)) return;
    reply[used] = port_transfer(address, next, writes, &reply[used + 1], reads);
    used += 1 + reads;
    next += writes;
    wait(began, lasts);
}

/* Finds the longest time between two samples; then for each pin its last level, its edges (counted up to those that
 * are kept), and the times of the last ones. */
static void watch(void) {
    Watched watched[MOST_WATCHED];
    const uint32_t window = take_time();
    const uint8_t count = take8();
    if (!require(count <= MOST_WATCHED)) return;
    uint32_t all = 0;
    for (Watched *it = watched; it < watched + count; it++) {
        all |= it->mask = bit_of(take_pin());
        it->times[0] = it->times[1] = it->times[2] = it->count = 0;
    }
    port_latch(all);
    const uint32_t start = port_now();
    uint32_t levels = port_levels(), sampled = start, gap = 0;
    while (sampled - start < window) {
        const uint32_t changed = (port_levels() ^ levels) & all, now = port_now();
        if (now - sampled > gap) gap = now - sampled;
        sampled = now;
        levels ^= changed;
        for (Watched *it = watched; changed && it < watched + count; it++) {
            if (!(changed & it->mask)) continue;
            it->times[0] = it->times[1];
            it->times[1] = it->times[2];
            it->times[2] = now - start;
            it->count += it->count < KEPT_EDGES;
        }
    }
    put(gap, 4);
    for (Watched *it = watched; it < watched + count; it++) {
        put((levels & it->mask) != 0, 1);
        put(it->count, 1);
        for (uint8_t edge = 0; edge < KEPT_EDGES; edge++) put(it->times[edge], 4);
    }
}

static void operate(uint8_t operation, uint32_t began) {
    switch (operation) {
    case HELLO:
        put(VERSION, 1);
        put(port_id, 1);
        break;
    case ARM:
        quiet_limit = take16() * 1000UL;
        armed = !malformed;
        break;
    case SAFE:
        make_safe();
        break;
    case OUTPUT:
    case INPUT: {
        const uint8_t pin = take_pin(), high = take8();
        if (malformed) break;
        outputs = operation == OUTPUT ? outputs | bit_of(pin) : outputs & ~bit_of(pin);
        idle_high = high ? idle_high | bit_of(pin) : idle_high & ~bit_of(pin);
        (operation == OUTPUT ? port_output : port_input)(pin, high);
        break;
    }
    case SET: {
        const uint8_t pin = take_output(), high = take8();
        if (!malformed) port_output(pin, high);
        break;
    }
    case PWM: {
        const uint8_t pin = take_output(), divider = take8();
        const uint16_t period = take16(), high = take16();
        if (require(divider && high && high < period)) port_pwm(pin, divider, period, high);
        break;
    }
    case WAIT:
        wait(mark, take_time());
        break;
    case BUS: {
        const uint16_t kilohertz = take16();
        if (require(kilohertz)) port_bus(kilohertz);
        break;
    }
    case TRANSFER:
        transfer(began);
        break;
    case ADC_READ:
        put(port_adc(take8()), 2);
        break;
    case LEVEL:
        put((port_levels() & bit_of(take_pin())) != 0, 1);
        break;
    case WATCH:
        watch();
        break;
    case STIRRED:
        put(port_stirred(take_pin()), 1);
        break;
    default:
        malformed = true;
    }
}

static uint8_t run_batch(void) {
    while (next < end && require(used + STAMP_BYTES <= FRAME_BYTES - CRC_BYTES)) {
        const uint8_t operation = take8(), stamps = used;
        if (!armed && operation >= SET) return DISARMED;
        used += STAMP_BYTES;
        const uint32_t began = port_now();
        operate(operation, began);
        mark = port_now();
        const uint8_t after = used;
        used = stamps;
        put(began, 4);
        put(mark, 4);
        used = after;
    }
    return malformed ? MALFORMED : DONE;
}

static void answer(const uint8_t *frame, uint8_t length) {
    uint8_t status = GARBLED;
    malformed = false;
    used = 2;
    if (length > CRC_BYTES) {
        next = frame + 1;
        end = frame + length - CRC_BYTES;
        if (crc(frame, length - CRC_BYTES) == (end[0] | (uint16_t)end[1] << 8)) status = run_batch();
    }
    if (status != DONE) {
        make_safe();
        used = 2;
    }
    reply[0] = frame[0];
    reply[1] = status;
    const uint16_t sum = crc(reply, used);
    reply[used] = (uint8_t)sum;
    reply[used + 1] = (uint8_t)(sum >> 8);
    port_reply(reply, used + CRC_BYTES);
}

void agent_run(void) {
    for (;;) {
        uint8_t length;
        const uint8_t *const frame = port_request(&length);
        if (armed && port_now() - last_heard > quiet_limit) make_safe();
        if (frame) {
            answer(frame, length);
            last_heard = port_now();
        } else {
            port_doze();
        }
    }
}
