/* What a C driver needs in order to run under ledproof: its peripherals, on virtual time.
 *
 * Define `ledproof_driver`, and no `main`. A pin is named as the chip's spec names it, or by its role: "enable",
 * "dim" or "fault". Whatever the driver prints is shown if it crashes. */
#ifndef LEDPROOF_H
#define LEDPROOF_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Every pin starts low. Writing one takes no time. */
void ledproof_gpio_write(const char *pin, bool high);
/* The level of the fault pin, with its pull-up. */
bool ledproof_gpio_read(const char *pin);
/* A timer drives the pin from now on: low if `high_ns` is 0, and high if it is `period_ns` or more. */
void ledproof_pwm(const char *pin, uint32_t period_ns, uint32_t high_ns);

/* 100 kHz unless set. */
void ledproof_i2c_clock(uint32_t hertz);
/* START, a 7-bit address and the bytes to write; a repeated START and the bytes to read, if any; STOP.
 * At most 256 bytes each way. False if it was not acknowledged. */
bool ledproof_i2c(uint8_t address, const uint8_t *write, size_t write_count, uint8_t *read, size_t read_count);

void ledproof_delay_ns(uint64_t time);
/* Since the case began. Asking takes 1 us, so that a loop which waits for a time ends. */
uint64_t ledproof_now_ns(void);

enum ledproof_answer { LEDPROOF_DONE, LEDPROOF_ERROR, LEDPROOF_FAULT };

/* Leave out whatever the driver does not have. */
struct ledproof_driver {
    /* Called first, with every static variable as it is after a reset. */
    void (*boot)(void);
    enum ledproof_answer (*on)(void);
    enum ledproof_answer (*off)(void);
    /* From 0, which is dark, to `levels`. Give both or neither. */
    enum ledproof_answer (*level)(uint32_t level);
    uint32_t levels;
    /* LEDPROOF_FAULT if it found one. */
    enum ledproof_answer (*service)(void);
    /* One turn of the main loop, called again and again between requests. */
    void (*idle)(void);
    /* Once a fault has gone, `service` (or else `idle`) brings the light back at the level last asked for. */
    bool recovers;
    /* How long `idle` may leave the light unchanged on its way to what was asked; 50 ms unless set. */
    uint64_t settle_ns;
    /* How long a request may take; 5 s unless set. */
    uint64_t longest_request_ns;
    /* The least share of the board's LED current that the highest level gives; 50 % unless set. */
    unsigned full_scale_percent;
};

extern const struct ledproof_driver ledproof_driver;

#ifdef __cplusplus
}
#endif

#endif
