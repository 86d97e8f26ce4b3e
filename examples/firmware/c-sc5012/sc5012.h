/* An SC5012, dimmed through its registers, with PWMI grounded. The driver knows nothing of the board or of ledproof. */
#ifndef SC5012_H
#define SC5012_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { SC5012_HIGHEST_LEVEL = 1020 };
enum sc5012_result { SC5012_OK, SC5012_BUS_ERROR, SC5012_RESTARTED };

enum sc5012_result sc5012_on(void);
enum sc5012_result sc5012_off(void);
/* Level 0 is dark. A level is kept while the light is off. */
enum sc5012_result sc5012_set_level(uint32_t level);
/* Restarts the chip if it reports a fault, or has lost its registers. */
enum sc5012_result sc5012_service(void);

/* The board provides these. */
void board_set_en(bool high);
bool board_flt_is_high(void);
bool board_i2c(uint8_t address, const uint8_t *write, size_t write_count, uint8_t *read, size_t read_count);
void board_delay_ms(uint32_t time);

#endif
