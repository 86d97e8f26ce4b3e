/* The board for the SC5012 driver: an RP2040 with no SDK, running from its 12 MHz crystal.
 *
 * UART0, at 115200 baud, takes a letter and a 16-bit number: N (on), F (off), L (level) or S (service). It answers
 * + (done), - (bus error) or ! (there was a fault). */
#include "sc5012.h"

#define REGISTER(address) (*(volatile uint32_t *)(address))
#define CLK_REF_CTRL REGISTER(0x40008030)
#define CLK_PERI_CTRL REGISTER(0x40008048)
#define RESETS_CLEAR REGISTER(0x4000F000)
#define RESETS_DONE REGISTER(0x4000C008)
#define GPIO_CTRL(pin) REGISTER(0x40014004 + 8 * (pin))
#define PAD(pin) REGISTER(0x4001C004 + 4 * (pin))
#define XOSC_CTRL REGISTER(0x40024000)
#define XOSC_STATUS REGISTER(0x40024004)
#define UART(offset) REGISTER(0x40034000 + (offset))
#define I2C(offset) REGISTER(0x40044000 + (offset))
#define SIO(offset) REGISTER(0xD0000000 + (offset))
#define SYSTICK(offset) REGISTER(0xE000E010 + (offset))

enum { PIN_TX = 0, PIN_RX = 1, PIN_EN = 2, PIN_FLT = 3, PIN_SDA = 4, PIN_SCL = 5 };
enum { FUNCTION_UART = 2, FUNCTION_I2C = 3, FUNCTION_SIO = 5, PAD_PULLED_UP = 0x5A };
enum { UART_DR = 0x00, UART_FR = 0x18, UART_IBRD = 0x24, UART_FBRD = 0x28, UART_LCR_H = 0x2C, UART_CR = 0x30 };
enum { UART_RX_EMPTY = 0x10 };
enum { IC_CON = 0x00, IC_TAR = 0x04, IC_DATA_CMD = 0x10, IC_FS_SCL_HCNT = 0x1C, IC_FS_SCL_LCNT = 0x20 };
enum { IC_RAW_INTR_STAT = 0x34, IC_CLR_INTR = 0x40, IC_ENABLE = 0x6C, IC_FS_SPKLEN = 0xA0 };
enum { IC_READ = 0x100, IC_STOP = 0x200, IC_TX_ABRT = 0x40, IC_STOP_DET = 0x200 };
enum { SIO_IN = 0x04, SIO_OUT_SET = 0x14, SIO_OUT_CLR = 0x18, SIO_OE_SET = 0x24 };

static volatile uint32_t milliseconds;

static void tick(void) { milliseconds++; }
static void sleep_until_tick(void) { __asm__ volatile("wfi"); }

void board_set_en(bool high) { SIO(high ? SIO_OUT_SET : SIO_OUT_CLR) = 1u << PIN_EN; }
bool board_flt_is_high(void) { return SIO(SIO_IN) & 1u << PIN_FLT; }

void board_delay_ms(uint32_t time) {
    const uint32_t start = milliseconds;
    while (milliseconds - start <= time) sleep_until_tick();
}

/* For transfers that fit the controller's queue of 16. */
bool board_i2c(uint8_t address, const uint8_t *write, size_t write_count, uint8_t *read, size_t read_count) {
    const size_t count = write_count + read_count;
    I2C(IC_ENABLE) = 0;
    I2C(IC_TAR) = address;
    I2C(IC_ENABLE) = 1;
    for (size_t index = 0; index < count; index++) {
        I2C(IC_DATA_CMD) = (index < write_count ? write[index] : IC_READ) | (index + 1 == count ? IC_STOP : 0);
    }
    while (!(I2C(IC_RAW_INTR_STAT) & IC_STOP_DET)) {}
    const bool acknowledged = !(I2C(IC_RAW_INTR_STAT) & IC_TX_ABRT);
    (void)I2C(IC_CLR_INTR);
    for (size_t index = 0; acknowledged && index < read_count; index++) read[index] = (uint8_t)I2C(IC_DATA_CMD);
    return acknowledged;
}

static void set_up(void) {
    const uint32_t i2c0_io_pads_uart0 = 1u << 3 | 1u << 5 | 1u << 8 | 1u << 22;
    XOSC_CTRL = 0xFABAA0;
    while (!(XOSC_STATUS >> 31)) {}
    CLK_REF_CTRL = 2;
    CLK_PERI_CTRL = 1u << 11;
    RESETS_CLEAR = i2c0_io_pads_uart0;
    while (~RESETS_DONE & i2c0_io_pads_uart0) {}

    GPIO_CTRL(PIN_TX) = GPIO_CTRL(PIN_RX) = FUNCTION_UART;
    GPIO_CTRL(PIN_EN) = GPIO_CTRL(PIN_FLT) = FUNCTION_SIO;
    GPIO_CTRL(PIN_SDA) = GPIO_CTRL(PIN_SCL) = FUNCTION_I2C;
    PAD(PIN_FLT) = PAD(PIN_SDA) = PAD(PIN_SCL) = PAD_PULLED_UP;
    SIO(SIO_OE_SET) = 1u << PIN_EN;

    UART(UART_IBRD) = 6;
    UART(UART_FBRD) = 33;
    UART(UART_LCR_H) = 0x70;
    UART(UART_CR) = 0x301;

    /* A fast-mode controller. SCL is low for 18 cycles and high for 14: 375 kHz. */
    I2C(IC_CON) = 0x65;
    I2C(IC_FS_SPKLEN) = 1;
    I2C(IC_FS_SCL_LCNT) = 17;
    I2C(IC_FS_SCL_HCNT) = 6;

    SYSTICK(4) = 12000 - 1;
    SYSTICK(8) = 0;
    SYSTICK(0) = 7;
}

static uint8_t receive(void) {
    while (UART(UART_FR) & UART_RX_EMPTY) sleep_until_tick();
    return (uint8_t)UART(UART_DR);
}

static enum sc5012_result obey(uint8_t letter, uint32_t number) {
    if (letter == 'N') return sc5012_on();
    if (letter == 'F') return sc5012_off();
    return letter == 'L' ? sc5012_set_level(number) : sc5012_service();
}

extern uint32_t data_image[], data_start[], data_end[], bss_end[], stack_top[];

void reset(void) {
    const uint32_t *image = data_image;
    for (volatile uint32_t *word = data_start; word < bss_end; word++) *word = word < data_end ? *image++ : 0;
    set_up();
    for (;;) {
        const uint8_t letter = receive(), low = receive(), high = receive();
        UART(UART_DR) = (uint8_t)"+-!"[obey(letter, (uint32_t)high << 8 | low)];
    }
}

__attribute__((section(".vectors"), used)) static const void *const vectors[16] = {stack_top, reset, [15] = tick};
