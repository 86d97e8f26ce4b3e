#include "sc5012.h"

enum { ADDRESS = 0x2F };
enum { CONTROL = 0x01, IDAC = 0x02, DUTY_HIGH = 0x03, DUTY_LOW = 0x04 };
/* Ten bits at 10.7 kHz, fault checks, phase shift, and the duty from the registers. */
enum { CONTROL_VALUE = 0x97 };
/* A count is 91 ns, and the chip makes no pulse under 300 ns. */
enum { DUTY_OFFSET = 3 };
/* The datasheet says neither when the bus starts to work nor how long EN must be low, so these leave a margin. */
enum { START_MS = 10, DISABLE_MS = 2 };

static bool is_on;
static uint16_t duty;

static bool write_register(uint8_t address, uint8_t value) {
    const uint8_t bytes[] = {address, value};
    return board_i2c(ADDRESS, bytes, sizeof bytes, NULL, 0);
}

/* One register a transfer: the chip has no auto-increment. Its fade, on by default, hides the value in between. */
static bool write_duty(void) {
    return write_register(DUTY_HIGH, (uint8_t)(duty >> 8)) && write_register(DUTY_LOW, (uint8_t)duty);
}

enum sc5012_result sc5012_on(void) {
    is_on = true;
    board_set_en(true);
    board_delay_ms(START_MS);
    /* IDAC's printed reset value gives an eighth of the current. CONTROL comes last, so that reading it back shows
     * that all the rest was written too. */
    const bool written = write_register(IDAC, 0xFF) && write_duty() && write_register(CONTROL, CONTROL_VALUE);
    return written ? SC5012_OK : SC5012_BUS_ERROR;
}

enum sc5012_result sc5012_off(void) {
    is_on = false;
    board_set_en(false);
    return SC5012_OK;
}

enum sc5012_result sc5012_set_level(uint32_t level) {
    if (level > SC5012_HIGHEST_LEVEL) level = SC5012_HIGHEST_LEVEL;
    duty = level ? (uint16_t)(level + DUTY_OFFSET) : 0;
    return !is_on || write_duty() ? SC5012_OK : SC5012_BUS_ERROR;
}

enum sc5012_result sc5012_service(void) {
    if (!is_on) return SC5012_OK;
    if (board_flt_is_high()) {
        const uint8_t address = CONTROL;
        uint8_t control;
        if (!board_i2c(ADDRESS, &address, 1, &control, 1)) return SC5012_BUS_ERROR;
        if (control == CONTROL_VALUE) return SC5012_OK;
    }
    sc5012_off();
    board_delay_ms(DISABLE_MS);
    return sc5012_on() == SC5012_OK ? SC5012_RESTARTED : SC5012_BUS_ERROR;
}
