`timescale 1ns / 1ps

// The SC5012: the digital core in rtl/, with its analog side, boost stage and LED strings as a real-number model in
// base SI units. Values are those of Electrical Characteristics; comments name sections of Applications Information.
module sc5012 #(
    parameter real R_ISET = 51e3,
    parameter real R_FSET = 100e3,
    parameter real R_OVP_TOP = 300e3,
    parameter real R_OVP_BOTTOM = 10e3,
    parameter real R_SCP_TOP = 0.0,
    parameter real R_SCP_BOTTOM = 1.0,
    parameter integer STRINGS = 4,
    parameter integer LEDS = 10,
    parameter real FORWARD = 3.1
) (
    input real vin,
    input real en,
    input real pwmi,
    input real sync_rate,
    input real fsync_rate,
    input wire scl,
    inout wire sda,
    output wire flt,

    // What is done to the board. `por` makes a fresh part, and `corner` runs from -1 to 1.
    input wire por,
    input wire signed [31:0] junction,  // in thousandths of a degree
    input real corner,
    input wire [3:0] string_open,
    input wire [3:0] string_grounded,
    input wire [31:0] leds_shorted,
    input wire overload,

    // What is measured on it.
    output wire [3:0] conducting,
    output wire [111:0] sink_current,  // in nanoamperes
    output real vout,
    output real supply_current,
    output real switching
);
  localparam real UVLO_RISING = 4.15, UVLO_FALLING = 3.97, DROPOUT = 0.05;
  localparam real EN_THRESHOLD = 0.9, PWMI_THRESHOLD = 1.4;  // between the guaranteed levels
  localparam integer THERMAL_TRIP = 150_000, THERMAL_RELEASE = 140_000;
  localparam real HEADROOM = 0.8, DIODE_DROP = 0.4, SYSTEM_CLOCK = 11e6;
  localparam real FULL_CURRENT = 4146.0 * 1.23 / R_ISET;
  localparam real CLOCK = 1e11 / R_FSET;
  localparam real OVP = 1.22 * (1.0 + R_OVP_TOP / R_OVP_BOTTOM);
  localparam real OVP_RELEASE = 1.21 * (1.0 + R_OVP_TOP / R_OVP_BOTTOM);
  localparam real SCP = 10.0 * 5.0 * R_SCP_BOTTOM / (R_SCP_TOP + R_SCP_BOTTOM);
  localparam real SOFT_START = 3.4e6 * 1e6 / CLOCK;  // 4.4 ms from EN at 1 MHz, less the check
  localparam time CHECK_TIME = 1_000_000, SHORT_DELAY = 10_000, TICK = 50_000;
  localparam time CLIMB_TO_OVP = 200_000;  // the datasheet gives no figure

  function automatic real drop(input [7:0] shorted);
    drop = LEDS * FORWARD - shorted * FORWARD;
  endfunction

  // Start-Up, Shutdown and Thermal Shutdown.
  reg powered = 0, hot = 0;
  always @(vin) powered = vin - DROPOUT > (powered ? UVLO_FALLING : UVLO_RISING);
  always @(junction) hot = junction > (hot ? THERMAL_RELEASE : THERMAL_TRIP);
  wire enabled = en > EN_THRESHOLD;
  wire reset = por || !powered || !enabled;
  // The first `por` needs an edge to take the core out of X.
  reg core_reset = 0, alarm = 0;
  always @(reset or por) core_reset = reset;
  always @(hot or core_reset) alarm <= hot && !core_reset;

  wire pwmi_high = pwmi > PWMI_THRESHOLD;
  wire [18:0] interval;
  wire [17:0] npll;
  wire [9:0] input_duty, level;
  wire [7:0] idac;
  wire [3:0] gates, latched_off, sink_high;
  wire [1:0] window;
  wire event_clock, core_idle, pull_sda, fast_freq, sync_en, int_pwm, fault, checked, overvoltage;

  // Unused Strings.
  reg [3:0] in_use = 0;
  held_for #(CHECK_TIME) check (!reset && !hot, checked);
  always @(checked) in_use = checked ? ~string_grounded & 4'((1 << STRINGS) - 1) : 4'b0;

  // The soft start runs only while the strings are gated on.
  real progress = 0.0, gated_at = 0.0;
  reg tick = 0, was_gated = 0;
  wire started = progress >= 1.0;
  wire ramping = checked && !started && |gates;
  always begin
    wait (ramping);
    #(TICK) tick = !tick;
  end
  always @(ramping or tick or checked) begin
    progress  = !checked ? 0.0 : was_gated ? progress + ($realtime - gated_at) / SOFT_START : progress;
    gated_at  = $realtime;
    was_gated = ramping;
  end

  // The boost serves the active string that needs most. An open one sends it to OVP.
  wire [3:0] active = started && !overload ? in_use & ~latched_off : 4'b0;
  wire [3:0] broken = string_open | string_grounded;
  wire [3:0] sink_low = active & broken;
  real needed = 0.0, idle, regulated;
  integer n;
  always @(leds_shorted or in_use or latched_off) begin
    needed = 0.0;
    for (n = 0; n < 4; n++)
      if (in_use[n] && !latched_off[n] && drop(leds_shorted[8*n+:8]) + HEADROOM > needed)
        needed = drop(leds_shorted[8*n+:8]) + HEADROOM;
  end

  reg starved = 0;
  wire drawing = |(sink_low & gates);
  always @(drawing or sink_low) starved = sink_low != 0 && (starved || drawing);
  wire climbed;
  held_for #(CLIMB_TO_OVP) climb (starved, climbed);

  // Over-Voltage Protection. A high supply reaches the output through the diode.
  reg surge = 0;
  always @(idle or overload) surge = !overload && idle > (surge ? OVP_RELEASE : OVP);
  assign overvoltage = climbed || surge;

  assign idle = vin > DIODE_DROP ? vin - DIODE_DROP : 0.0;
  assign regulated = starved ? OVP : started ? needed : needed * progress;
  assign vout = overload ? 0.0 : regulated > idle ? regulated : idle;

  // LED Short-Circuit Protection. A sink is judged at its regulated voltage, as an open string harms no other.
  for (genvar i = 0; i < 4; i++) begin : short_detector
    wire excess = R_SCP_TOP > 0.0 && (needed > idle ? needed : idle) - drop(leds_shorted[8*i+:8]) > SCP;
    held_for #(SHORT_DELAY) timer (excess && conducting[i], sink_high[i]);
  end

  // PLL Control Registers. The oscillator's range is not given; it is taken to be an octave either way.
  real wanted, system_clock;
  assign wanted = (npll + 2.0) * sync_rate;
  wire sync_good = sync_rate > 0.0;
  wire pll_ready = sync_en && int_pwm && wanted > SYSTEM_CLOCK / 2.0 && wanted < SYSTEM_CLOCK * 2.0;
  assign system_clock = pll_ready === 1'b1 ? wanted : SYSTEM_CLOCK;

  event_timer timer (reset, core_idle, system_clock, interval, event_clock);
  duty_extractor extractor (reset, pwmi_high, fast_freq, window, input_duty);
  sc5012_core core (
      .reset(core_reset),
      .pwmi(pwmi_high),
      .hot(alarm),
      .idle(core_idle),
      .fsync_good(fsync_rate > 0.0),
      .*
  );

  assign sda = pull_sda && !reset ? 1'b0 : 1'bz;
  assign flt = fault && !reset ? 1'b0 : 1'bz;

  // LED Analog Dimming Control.
  reg [27:0] nanoamperes = 0;
  always @(idac or corner) nanoamperes = 28'($rtoi(1e9 * FULL_CURRENT * idac / 255.0 * (1.0 + 0.015 * corner)));
  assign sink_current = {4{nanoamperes}};
  assign conducting = gates & active & ~broken;

  wire boosting = checked && (started || ramping) && !surge && (in_use & ~latched_off) != 0;
  wire synchronised = fsync_rate > 0.85 * CLOCK && fsync_rate < 1.15 * CLOCK;
  assign switching = !boosting ? 0.0 : synchronised ? fsync_rate : CLOCK * (1.0 + 0.04 * corner);
  assign supply_current = enabled ? 2e-3 : 0.5e-6 * vin;
endmodule
