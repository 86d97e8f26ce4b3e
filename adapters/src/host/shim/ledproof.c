/* The `main` of a C driver: it turns each call into a line for ledproof. */
#ifndef _POSIX_C_SOURCE
#define _POSIX_C_SOURCE 200809L
#endif
#include "ledproof.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Times, in nanoseconds. */
enum { CLOCK_READ = 1000, IDLE_TURN = 100000, MOST_UNTOLD = 1000000 };

typedef unsigned long long wide;

static FILE *to_bench;
static wide now, untold, i2c_bit = 10000;

/* Where to write the next call, once the bench knows of the time that has passed. */
static FILE *call(void) {
    if (untold) fprintf(to_bench, "delay %llu\n", untold);
    untold = 0;
    return to_bench;
}

static wide receive(void) {
    wide number;
    if (scanf("%llu", &number) != 1) exit(0);
    return number;
}

/* Everything that the bench says starts with the time. */
static void await(void) {
    fflush(to_bench);
    now = receive();
}

void ledproof_gpio_write(const char *pin, bool high) { fprintf(call(), "set %s %d\n", pin, high); }

bool ledproof_gpio_read(const char *pin) {
    fprintf(call(), "get %s\n", pin);
    await();
    return receive() != 0;
}

void ledproof_pwm(const char *pin, uint32_t period_ns, uint32_t high_ns) {
    fprintf(call(), "pwm %s %llu %llu\n", pin, (wide)period_ns, (wide)high_ns);
}

void ledproof_i2c_clock(uint32_t hertz) { i2c_bit = hertz ? (1000000000ULL + hertz / 2) / hertz : 0; }

bool ledproof_i2c(uint8_t address, const uint8_t *write, size_t write_count, uint8_t *read, size_t read_count) {
    size_t index;
    fprintf(call(), "i2c %d %llu %llu", address, i2c_bit, (wide)read_count);
    for (index = 0; index < write_count; index++) fprintf(to_bench, " %d", write[index]);
    fputc('\n', to_bench);
    await();
    if (!receive()) return false;
    for (index = 0; index < read_count; index++) read[index] = (uint8_t)receive();
    return true;
}

void ledproof_delay_ns(uint64_t time) {
    now += time;
    untold += time;
    if (untold >= MOST_UNTOLD) call();
}

uint64_t ledproof_now_ns(void) {
    ledproof_delay_ns(CLOCK_READ);
    return now;
}

static void greet(const struct ledproof_driver *driver) {
    fprintf(to_bench, "host 1 levels %llu%s%s%s%s%s", (wide)driver->levels, driver->on ? " on" : "",
            driver->off ? " off" : "", driver->service ? " service" : "", driver->idle ? " idle" : "",
            driver->recovers ? " recovers" : "");
    if (driver->settle_ns) fprintf(to_bench, " settle %llu", (wide)driver->settle_ns);
    if (driver->longest_request_ns) fprintf(to_bench, " longest-request %llu", (wide)driver->longest_request_ns);
    if (driver->full_scale_percent) fprintf(to_bench, " full-scale %ue-2", driver->full_scale_percent);
    fputc('\n', to_bench);
}

static void idle(const struct ledproof_driver *driver, wide until) {
    while (now < until) {
        const wide before = now;
        driver->idle();
        if (now == before) ledproof_delay_ns(until - now < IDLE_TURN ? until - now : (wide)IDLE_TURN);
    }
}

int main(void) {
    const struct ledproof_driver *driver = &ledproof_driver;
    /* The driver's own printing must not mix with the calls. */
    to_bench = fdopen(dup(STDOUT_FILENO), "w");
    if (!to_bench || dup2(STDERR_FILENO, STDOUT_FILENO) < 0) return 1;
    setvbuf(stdout, NULL, _IONBF, 0);
    if (!driver->level != !driver->levels) {
        fputs("ledproof_driver needs both or neither of .level, the function, and .levels, the highest level\n", stderr);
        return 1;
    }
    if (driver->full_scale_percent > 100) {
        fputs("ledproof_driver's .full_scale_percent can be at most 100\n", stderr);
        return 1;
    }
    greet(driver);
    for (;;) {
        char verb[16];
        enum ledproof_answer answer = LEDPROOF_DONE;
        await();
        if (scanf("%15s", verb) != 1 || !strcmp(verb, "quit")) return 0;
        if (!strcmp(verb, "boot") && driver->boot) driver->boot();
        if (!strcmp(verb, "on")) answer = driver->on();
        if (!strcmp(verb, "off")) answer = driver->off();
        if (!strcmp(verb, "level")) answer = driver->level((uint32_t)receive());
        if (!strcmp(verb, "service")) answer = driver->service();
        if (!strcmp(verb, "idle")) idle(driver, receive());
        fputs(answer == LEDPROOF_DONE ? "done\n" : answer == LEDPROOF_FAULT ? "fault\n" : "error\n", call());
    }
}
