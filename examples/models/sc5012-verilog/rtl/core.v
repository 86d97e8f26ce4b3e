`timescale 1ns / 1ps

// The SC5012's digital core. Everything in this folder is synthesizable.
module sc5012_core (
    input wire reset,
    input wire scl,
    input wire sda,
    output wire pull_sda,
    input wire pwmi,

    // A timer on the system clock, which pulses `event_clock` after each `interval` unless `idle`.
    output wire [18:0] interval,
    output wire idle,
    input wire event_clock,

    // From the analog side.
    input wire [9:0] input_duty,
    input wire started,
    input wire [3:0] in_use,
    input wire [3:0] sink_low,
    input wire [3:0] sink_high,
    input wire overvoltage,
    input wire hot,
    input wire sync_good,
    input wire fsync_good,
    input wire pll_ready,

    // To it.
    output wire [1:0] window,
    output wire fast_freq,
    output wire sync_en,
    output wire int_pwm,
    output wire [7:0] idac,
    output wire [17:0] npll,
    output wire [9:0] level,
    output wire [3:0] gates,
    output wire [3:0] latched_off,
    output wire fault
);
  wire [7:0] pointer, write_data, read_data, control, freq, fade_options, fade_rate;
  wire [9:0] duty;
  wire [3:0] generated;
  wire write, flt_en, phase_shift, int_duty, led_open, led_short, overheated, period_clock, holding;

  assign {window, fast_freq, flt_en, sync_en, phase_shift, int_duty, int_pwm} = control;
  wire [7:0] status = {fsync_good, pll_ready, led_short, led_open, sync_good, overheated, overvoltage, fault};

  wire [9:0] target = int_duty ? duty : input_duty;
  assign idle = holding && level == target;

  i2c_target i2c (reset, scl, sda, pull_sda, pointer, write, write_data, read_data);
  registers registers (
      reset, scl, pointer, write, write_data, read_data,
      status, control, idac, duty, freq, npll, fade_options, fade_rate
  );
  fader fader (
      reset, period_clock, fade_options[7], fade_options[6], fade_options[2:0], fade_rate[6:0],
      target, level
  );
  pwm_generator generator (
      reset, event_clock, interval, period_clock, holding,
      fast_freq, freq, level, phase_shift && started, in_use, generated
  );
  faults faults (
      reset, flt_en, sink_low, sink_high, overvoltage, hot,
      latched_off, led_open, led_short, overheated, fault
  );

  assign gates = int_pwm ? generated : {4{pwmi}};
endmodule
