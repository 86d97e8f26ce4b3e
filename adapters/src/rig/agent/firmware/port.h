/* What the agent needs from an MCU. One port file implements all of it, and calls `agent_run`. */
#ifndef PORT_H
#define PORT_H

#include <stdbool.h>
#include <stdint.h>

enum { FRAME_BYTES = 250 };
enum { BUS_ACK, BUS_NACK, BUS_STUCK };

/* Which port this is: 1 is the Uno's, 2 the RP2040's. */
extern const uint8_t port_id;
/* The longest that `port_doze` sleeps, in microseconds. */
extern const uint16_t port_doze_time;

void agent_run(void);

/* Microseconds, wrapping. */
uint32_t port_now(void);
void port_doze(void);

/* The request that has come, or null. It stays valid until `port_reply`. */
const uint8_t *port_request(uint8_t *length);
void port_reply(const uint8_t *frame, uint8_t length);

/* Pins are numbered from 0 to 31. */
void port_output(uint8_t pin, bool high);
void port_input(uint8_t pin, bool pull_up);
/* `period` and `high` count the MCU's clock over `divider`. The first period starts at once, high part first. */
void port_pwm(uint8_t pin, uint8_t divider, uint16_t period, uint16_t high);
/* One bit for each pin. */
uint32_t port_levels(void);
/* Starts to latch every edge on `pins`, however short the pulse. */
void port_latch(uint32_t pins);
/* Whether the pin may have had an edge since then. */
bool port_stirred(uint8_t pin);
uint16_t port_adc(uint8_t channel);

void port_bus(uint16_t kilohertz);
uint8_t port_transfer(uint8_t address, const uint8_t *write, uint8_t writes, uint8_t *read, uint8_t reads);

#endif
