/* The board that the driver runs on under ledproof. */
#include <ledproof.h>

#include "sc5012.h"

void board_set_en(bool high) { ledproof_gpio_write("en", high); }
bool board_flt_is_high(void) { return ledproof_gpio_read("flt"); }
void board_delay_ms(uint32_t time) { ledproof_delay_ns(time * 1000000ULL); }

bool board_i2c(uint8_t address, const uint8_t *write, size_t write_count, uint8_t *read, size_t read_count) {
    return ledproof_i2c(address, write, write_count, read, read_count);
}

static enum ledproof_answer answer(enum sc5012_result result) {
    return result == SC5012_OK ? LEDPROOF_DONE : result == SC5012_RESTARTED ? LEDPROOF_FAULT : LEDPROOF_ERROR;
}

static void boot(void) { ledproof_i2c_clock(400000); }
static enum ledproof_answer on(void) { return answer(sc5012_on()); }
static enum ledproof_answer off(void) { return answer(sc5012_off()); }
static enum ledproof_answer level(uint32_t value) { return answer(sc5012_set_level(value)); }
static enum ledproof_answer service(void) { return answer(sc5012_service()); }

const struct ledproof_driver ledproof_driver = {
    .boot = boot,
    .on = on,
    .off = off,
    .level = level,
    .levels = SC5012_HIGHEST_LEVEL,
    .service = service,
    .recovers = true,
};
