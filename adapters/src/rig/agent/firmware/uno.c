/* The agent on an Arduino Uno: an ATmega328P at 16 MHz. A frame is a line of hex digits at 500000 baud.
 *
 * Pins 0 to 7 are port B, 8 to 15 port C and 16 to 23 port D. Timer 1 pulses D9, and timer 2 keeps the time. */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <util/twi.h>

#include "port.h"

enum { PIN_D9 = 1, MICROS_A_COUNT = 2, MICROS_AN_OVERFLOW = 256 * MICROS_A_COUNT, BUS_PATIENCE = 10000 };

/* PINx, DDRx and PORTx follow one another, and so do the three ports. */
#define DDR_OF(pin) (&DDRB)[3 * ((pin) >> 3)]
#define PORT_OF(pin) (&PORTB)[3 * ((pin) >> 3)]

const uint8_t port_id = 1;
const uint16_t port_doze_time = MICROS_AN_OVERFLOW + 20;

static volatile uint32_t overflowed;
static uint8_t request[FRAME_BYTES];
static volatile uint16_t digits;
static volatile bool has_request;

ISR(TIMER2_OVF_vect) { overflowed += MICROS_AN_OVERFLOW; }

ISR(USART_RX_vect) {
    const uint8_t letter = UDR0;
    const uint16_t at = digits;
    if (has_request) return;
    if (letter == ':') {
        digits = 0;
    } else if (letter == '\n') {
        has_request = true;
    } else if (at < 2 * FRAME_BYTES) {
        request[at / 2] = (uint8_t)(request[at / 2] << 4 | ((letter > '9' ? letter + 9 : letter) & 0xF));
        digits = at + 1;
    }
}

uint32_t port_now(void) {
    cli();
    const uint8_t count = TCNT2;
    uint32_t time = overflowed;
    if (TIFR2 & _BV(TOV2) && count < 128) time += MICROS_AN_OVERFLOW;
    sei();
    return time + count * MICROS_A_COUNT;
}

void port_doze(void) { sleep_mode(); }

const uint8_t *port_request(uint8_t *length) {
    if (!has_request) return 0;
    *length = (uint8_t)(digits / 2);
    return request;
}

static void send(uint8_t letter) {
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = letter;
}

static void send_digit(uint8_t digit) { send(digit + (digit > 9 ? 'A' - 10 : '0')); }

void port_reply(const uint8_t *frame, uint8_t length) {
    digits = 0;
    has_request = false;
    send(':');
    for (; length--; frame++) {
        send_digit(*frame >> 4);
        send_digit(*frame & 0xF);
    }
    send('\n');
}

static void set_port(uint8_t pin, bool high) {
    if (high) PORT_OF(pin) |= _BV(pin & 7);
    else PORT_OF(pin) &= ~_BV(pin & 7);
}

void port_output(uint8_t pin, bool high) {
    set_port(pin, high);
    if (pin == PIN_D9) {
        TCCR1A = 0;
        TCCR1B = 0;
    }
    DDR_OF(pin) |= _BV(pin & 7);
}

void port_input(uint8_t pin, bool pull_up) {
    DDR_OF(pin) &= ~_BV(pin & 7);
    set_port(pin, pull_up);
}

void port_pwm(uint8_t pin, uint8_t divider, uint16_t period, uint16_t high) {
    if (pin != PIN_D9) return;
    /* The pin keeps its level meanwhile. In the normal mode OCR1A is not buffered, and a match can be forced. */
    const bool is_high = PINB & _BV(PIN_D9);
    port_output(pin, is_high);
    OCR1A = high - 1;
    TCCR1A = _BV(COM1A1) | (is_high ? _BV(COM1A0) : 0);
    TCCR1C = _BV(FOC1A);
    /* Fast PWM up to ICR1, which can be written only in such a mode. */
    TCCR1A = _BV(COM1A1) | _BV(WGM11);
    TCCR1B = _BV(WGM13) | _BV(WGM12);
    ICR1 = period - 1;
    /* A write to the counter blocks the next match, so at TOP itself it would run on to 0xFFFF. */
    TCNT1 = period - 2;
    TCCR1B = _BV(WGM13) | _BV(WGM12) | (divider == 1 ? 1 : divider == 8 ? 2 : 3);
}

uint32_t port_levels(void) { return PINB | (uint16_t)PINC << 8 | (uint32_t)PIND << 16; }

void port_latch(uint32_t pins) {
    PCMSK0 = (uint8_t)pins;
    PCMSK1 = (uint8_t)(pins >> 8);
    PCMSK2 = (uint8_t)(pins >> 16);
    PCIFR = _BV(PCIF0) | _BV(PCIF1) | _BV(PCIF2);
}

/* The pins of a port share one flag. */
bool port_stirred(uint8_t pin) { return PCIFR & _BV(pin >> 3); }

uint16_t port_adc(uint8_t channel) {
    ADMUX = _BV(REFS0) | (channel & 7);
    ADCSRA = _BV(ADEN) | _BV(ADSC) | _BV(ADPS2) | _BV(ADPS1) | _BV(ADPS0);
    loop_until_bit_is_clear(ADCSRA, ADSC);
    return ADC;
}

void port_bus(uint16_t kilohertz) {
    /* Rounded up, so that the clock is never too fast. */
    TWBR = (uint8_t)(((16000 + kilohertz - 1) / kilohertz - 15) / 2);
    TWCR = _BV(TWEN);
}

static uint8_t bus_step(uint8_t control) {
    TWCR = _BV(TWINT) | _BV(TWEN) | control;
    for (uint16_t polls = 0; polls < BUS_PATIENCE; polls++) {
        if (TWCR & _BV(TWINT)) return TW_STATUS;
    }
    return TW_NO_INFO;
}

static uint8_t bus_send(uint8_t byte) {
    TWDR = byte;
    switch (bus_step(0)) {
    case TW_MT_SLA_ACK:
    case TW_MR_SLA_ACK:
    case TW_MT_DATA_ACK:
        return BUS_ACK;
    case TW_MT_SLA_NACK:
    case TW_MR_SLA_NACK:
    case TW_MT_DATA_NACK:
        return BUS_NACK;
    default:
        return BUS_STUCK;
    }
}

static uint8_t bus_start(uint8_t address, uint8_t direction) {
    const uint8_t status = bus_step(_BV(TWSTA));
    return status == TW_START || status == TW_REP_START ? bus_send((uint8_t)(address << 1 | direction)) : BUS_STUCK;
}

uint8_t port_transfer(uint8_t address, const uint8_t *write, uint8_t writes, uint8_t *read, uint8_t reads) {
    uint8_t status = writes || !reads ? bus_start(address, TW_WRITE) : BUS_ACK;
    while (status == BUS_ACK && writes--) status = bus_send(*write++);
    if (status == BUS_ACK && reads) status = bus_start(address, TW_READ);
    while (status == BUS_ACK && reads--) {
        if (bus_step(reads ? _BV(TWEA) : 0) != (reads ? TW_MR_DATA_ACK : TW_MR_DATA_NACK)) status = BUS_STUCK;
        *read++ = TWDR;
    }
    TWCR = status == BUS_STUCK ? 0 : _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
    return status;
}

int main(void) {
    TCCR2B = _BV(CS21) | _BV(CS20);
    TIMSK2 = _BV(TOIE2);
    /* The boot loader leaves the speed doubled. */
    UCSR0A = 0;
    UBRR0 = 1;
    UCSR0B = _BV(RXCIE0) | _BV(RXEN0) | _BV(TXEN0);
    sei();
    /* The first conversion is slow. */
    port_adc(0);
    agent_run();
}
