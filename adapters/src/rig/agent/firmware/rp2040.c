/* The agent on an RP2040 with a 12 MHz crystal, such as a Pico. It runs from RAM at 48 MHz, and a debug probe
 * exchanges frames with it through a mailbox. The bus is I2C0, on GP4 (SDA) and GP5 (SCL). */
#include "port.h"

#define REGISTER(address) (*(volatile uint32_t *)(address))
#define CLOCKS(offset) REGISTER(0x40008000 + (offset))
#define RESETS_SET REGISTER(0x4000E000)
#define RESETS_CLEAR REGISTER(0x4000F000)
#define RESETS_DONE REGISTER(0x4000C008)
#define GPIO_CTRL(pin) REGISTER(0x40014004 + 8 * (pin))
#define GPIO_EDGES(pin) REGISTER(0x400140F0 + 4 * ((pin) / 8))
#define PAD(pin) REGISTER(0x4001C004 + 4 * (pin))
#define XOSC(offset) REGISTER(0x40024000 + (offset))
#define PLL(offset) REGISTER(0x40028000 + (offset))
#define I2C(offset) REGISTER(0x40044000 + (offset))
#define ADC(offset) REGISTER(0x4004C000 + (offset))
#define SLICE(pin, offset) REGISTER(0x40050000 + 0x14 * ((pin) / 2 % 8) + (offset))
#define TIMER(offset) REGISTER(0x40054000 + (offset))
#define WATCHDOG(offset) REGISTER(0x40058000 + (offset))
#define SIO(offset) REGISTER(0xD0000000 + (offset))
#define SYSTICK(offset) REGISTER(0xE000E010 + (offset))

enum { MEGAHERTZ = 48, TICK_MICROS = 250, BUS_PATIENCE = 10000, PIN_SDA = 4, PIN_SCL = 5, FIRST_ADC_PIN = 26 };
enum { CLK_REF_CTRL = 0x30, CLK_REF_DIV = 0x34, CLK_REF_SELECTED = 0x38 };
enum { CLK_SYS_CTRL = 0x3C, CLK_SYS_DIV = 0x40, CLK_SYS_SELECTED = 0x44, CLK_ADC_CTRL = 0x60 };
enum { RESET_ADC = 1, RESET_I2C0 = 1 << 3, RESET_IO = 1 << 5, RESET_PADS = 1 << 8, RESET_PLL_SYS = 1 << 12 };
enum { RESET_PWM = 1 << 14, RESET_TIMER = 1 << 21 };
enum { XOSC_CTRL = 0x00, XOSC_STATUS = 0x04, XOSC_STARTUP = 0x0C };
enum { PLL_CS = 0x00, PLL_PWR = 0x04, PLL_FBDIV = 0x08, PLL_PRIM = 0x0C };
enum { TIMER_RAW_LOW = 0x28, TIMER_DBGPAUSE = 0x2C, WATCHDOG_CTRL = 0x00, WATCHDOG_TICK = 0x2C };
enum { FUNCTION_I2C = 3, FUNCTION_PWM = 4, FUNCTION_SIO = 5, BOTH_EDGES = 0xC };
enum { PAD_PULLED_DOWN = 0x56, PAD_PULLED_UP = 0x5A, PAD_ANALOG = 0x80 };
enum { SIO_IN = 0x04, SIO_OUT_SET = 0x14, SIO_OUT_CLR = 0x18, SIO_OE_SET = 0x24, SIO_OE_CLR = 0x28 };
enum { PWM_CSR = 0x00, PWM_DIV = 0x04, PWM_CTR = 0x08, PWM_CC = 0x0C, PWM_TOP = 0x10 };
enum { ADC_CS = 0x00, ADC_RESULT = 0x04, ADC_ENABLE = 1, ADC_START = 4, ADC_READY = 0x100 };
enum { IC_CON = 0x00, IC_TAR = 0x04, IC_DATA_CMD = 0x10, IC_FS_SCL_HCNT = 0x1C, IC_FS_SCL_LCNT = 0x20 };
enum { IC_RAW_INTR_STAT = 0x34, IC_CLR_INTR = 0x40, IC_ENABLE = 0x6C, IC_SDA_HOLD = 0x7C, IC_FS_SPKLEN = 0xA0 };
enum { IC_READ = 0x100, IC_STOP = 0x200, IC_TX_ABRT = 0x40, IC_STOP_DET = 0x200, IC_FAST_CONTROLLER = 0x65 };

/* Each side writes a frame and then its length; the other side sets the length back to zero. */
typedef struct {
    volatile uint32_t request_length, reply_length;
    uint8_t request[256], reply[256];
} Mailbox;

extern Mailbox mailbox;
extern uint32_t bss_start[], bss_end[], stack_top[];

const uint8_t port_id = 2;
const uint16_t port_doze_time = TICK_MICROS + 5;

static uint32_t pulsing;

uint32_t port_now(void) { return TIMER(TIMER_RAW_LOW); }
void port_doze(void) { __asm__ volatile("wfi"); }

const uint8_t *port_request(uint8_t *length) {
    *length = (uint8_t)mailbox.request_length;
    __asm__ volatile("dmb" ::: "memory");
    return *length ? mailbox.request : 0;
}

void port_reply(const uint8_t *frame, uint8_t length) {
    for (uint8_t index = 0; index < length; index++) mailbox.reply[index] = frame[index];
    mailbox.request_length = 0;
    __asm__ volatile("dmb" ::: "memory");
    mailbox.reply_length = length;
}

void port_output(uint8_t pin, bool high) {
    SIO(high ? SIO_OUT_SET : SIO_OUT_CLR) = 1u << pin;
    SIO(SIO_OE_SET) = 1u << pin;
    PAD(pin) = PAD_PULLED_DOWN;
    GPIO_CTRL(pin) = FUNCTION_SIO;
    if (pulsing & 1u << pin) SLICE(pin, PWM_CSR) = 0;
    pulsing &= ~(1u << pin);
}

void port_input(uint8_t pin, bool pull_up) {
    SIO(SIO_OE_CLR) = 1u << pin;
    PAD(pin) = pull_up ? PAD_PULLED_UP : PAD_PULLED_DOWN;
    GPIO_CTRL(pin) = FUNCTION_SIO;
}

void port_pwm(uint8_t pin, uint8_t divider, uint16_t period, uint16_t high) {
    /* The pin keeps its level meanwhile. */
    port_output(pin, SIO(SIO_IN) >> pin & 1);
    SLICE(pin, PWM_DIV) = divider << 4;
    SLICE(pin, PWM_TOP) = period - 1u;
    SLICE(pin, PWM_CC) = (uint32_t)high << 16 | high;
    SLICE(pin, PWM_CTR) = period - 1u;
    GPIO_CTRL(pin) = FUNCTION_PWM;
    SLICE(pin, PWM_CSR) = 1;
    pulsing |= 1u << pin;
}

uint32_t port_levels(void) { return SIO(SIO_IN); }

void port_latch(uint32_t pins) {
    for (uint8_t pin = 0; pins; pin++, pins >>= 1) {
        if (pins & 1) GPIO_EDGES(pin) = (uint32_t)BOTH_EDGES << 4 * (pin % 8);
    }
}

bool port_stirred(uint8_t pin) { return GPIO_EDGES(pin) >> 4 * (pin % 8) & BOTH_EDGES; }

uint16_t port_adc(uint8_t channel) {
    channel &= 3;
    PAD(FIRST_ADC_PIN + channel) = PAD_ANALOG;
    ADC(ADC_CS) = ADC_ENABLE | channel << 12;
    ADC(ADC_CS) = ADC_ENABLE | channel << 12 | ADC_START;
    while (!(ADC(ADC_CS) & ADC_READY)) {}
    return (uint16_t)ADC(ADC_RESULT);
}

void port_bus(uint16_t kilohertz) {
    /* The controller adds 1 cycle to the low time, and 7 and the spike filter's to the high time. */
    const uint32_t period = (MEGAHERTZ * 1000u + kilohertz - 1) / kilohertz, low = period * 9 / 16, spike = 3;
    I2C(IC_ENABLE) = 0;
    I2C(IC_CON) = IC_FAST_CONTROLLER;
    I2C(IC_FS_SPKLEN) = spike;
    I2C(IC_FS_SCL_LCNT) = low - 1;
    I2C(IC_FS_SCL_HCNT) = period - low - spike - 7;
    I2C(IC_SDA_HOLD) = MEGAHERTZ * 3 / 10 + 1;
    PAD(PIN_SDA) = PAD(PIN_SCL) = PAD_PULLED_UP;
    GPIO_CTRL(PIN_SDA) = GPIO_CTRL(PIN_SCL) = FUNCTION_I2C;
}

/* For 1 to 16 bytes, which is what the controller's queue holds. */
uint8_t port_transfer(uint8_t address, const uint8_t *write, uint8_t writes, uint8_t *read, uint8_t reads) {
    const uint32_t count = writes + reads, start = port_now();
    I2C(IC_ENABLE) = 0;
    I2C(IC_TAR) = address;
    I2C(IC_ENABLE) = 1;
    for (uint32_t index = 0; index < count; index++) {
        I2C(IC_DATA_CMD) = (index < writes ? write[index] : IC_READ) | (index + 1 == count ? IC_STOP : 0);
    }
    while (!(I2C(IC_RAW_INTR_STAT) & IC_STOP_DET)) {
        if (port_now() - start > BUS_PATIENCE) return BUS_STUCK;
    }
    const bool acknowledged = !(I2C(IC_RAW_INTR_STAT) & IC_TX_ABRT);
    (void)I2C(IC_CLR_INTR);
    while (acknowledged && reads--) *read++ = (uint8_t)I2C(IC_DATA_CMD);
    return acknowledged ? BUS_ACK : BUS_NACK;
}

static void restart(uint32_t blocks) {
    RESETS_SET = blocks;
    RESETS_CLEAR = blocks;
    while (~RESETS_DONE & blocks) {}
}

/* Other firmware may have run before, so nothing is taken to be as it is after power-on. */
static void start_clocks(void) {
    WATCHDOG(WATCHDOG_CTRL) = 0;
    XOSC(XOSC_STARTUP) = 0x400;
    XOSC(XOSC_CTRL) = 0xFABAA0;
    while (!(XOSC(XOSC_STATUS) >> 31)) {}
    CLOCKS(CLK_REF_DIV) = CLOCKS(CLK_SYS_DIV) = 0x100;
    CLOCKS(CLK_REF_CTRL) = 2;
    while (CLOCKS(CLK_REF_SELECTED) != 1 << 2) {}
    CLOCKS(CLK_SYS_CTRL) &= ~1u;
    while (CLOCKS(CLK_SYS_SELECTED) != 1) {}
    CLOCKS(CLK_SYS_CTRL) = 0;
    CLOCKS(CLK_ADC_CTRL) = 0;

    /* 12 MHz × 100 / 5 / 5 */
    restart(RESET_PLL_SYS);
    PLL(PLL_CS) = 1;
    PLL(PLL_FBDIV) = 100;
    PLL(PLL_PWR) = 0xC;
    while (!(PLL(PLL_CS) >> 31)) {}
    PLL(PLL_PRIM) = 5 << 16 | 5 << 12;
    PLL(PLL_PWR) = 0x4;
    CLOCKS(CLK_SYS_CTRL) = 1;
    while (CLOCKS(CLK_SYS_SELECTED) != 1 << 1) {}
    CLOCKS(CLK_ADC_CTRL) = 1 << 5;
    CLOCKS(CLK_ADC_CTRL) = 1 << 11 | 1 << 5;
    WATCHDOG(WATCHDOG_TICK) = 1 << 9 | 12;
}

void reset(void) {
    for (volatile uint32_t *word = bss_start; word < bss_end; word++) *word = 0;
    start_clocks();
    restart(RESET_ADC | RESET_I2C0 | RESET_IO | RESET_PADS | RESET_PWM | RESET_TIMER);
    /* Or the clock would stand still for as long as the probe holds the other core. */
    TIMER(TIMER_DBGPAUSE) = 0;
    ADC(ADC_CS) = ADC_ENABLE;
    while (!(ADC(ADC_CS) & ADC_READY)) {}
    SYSTICK(4) = MEGAHERTZ * TICK_MICROS - 1;
    SYSTICK(8) = 0;
    SYSTICK(0) = 7;
    agent_run();
}

/* Lets go of every pin, so that the resistors on the board decide. */
static void fault(void) {
    RESETS_SET = RESET_IO | RESET_PADS;
    for (;;) {}
}

/* It only ends a doze. */
static void tick(void) {}

__attribute__((section(".vectors"), used)) static const struct {
    uint32_t *stack;
    void (*handlers[15])(void);
} vectors = {stack_top, {reset, fault, fault, [14] = tick}};
