`timescale 1ns / 1ps

// The MAX20446C with its boost stage and LED strings, as a real-number model in base SI units.
// Values are those of Electrical Characteristics, and comments name the sections of Detailed Description.
module max20446c #(
    parameter VARIANT = "A",
    parameter real R_IREF = 49.9e3,
    parameter real R_ISET = 18.7e3,
    parameter real R_SET = 0.0,
    parameter real R_RT = 13.3e3,
    parameter real R_OVP_TOP = 226e3,
    parameter real R_OVP_BOTTOM = 10e3,
    parameter real R_RSDT_TOP = 0.0,
    parameter real R_RSDT_BOTTOM = 1.0,
    parameter integer STRINGS = 6,
    parameter integer LEDS = 6,
    parameter real FORWARD = 3.1
) (
    input real vin,
    input real en,
    input real dim,
    input real sync_rate,  // of the clock that is coupled into RT
    output wire fltb,

    // What is done to the board. `por` makes a fresh part, and `corner` runs from -1 to 1.
    input wire por,
    input real junction,
    input real corner,
    input wire [5:0] string_open,
    input wire [5:0] string_grounded,
    input wire [47:0] leds_shorted,
    input wire overload,

    // What is measured on it.
    output wire [5:0] conducting,
    output wire [119:0] sink_current,  // in microamperes
    output real vout,
    output real supply_current,
    output real switching
);
  // VCC follows IN closely in dropout, so its lockout is the one that counts.
  localparam real UVLO_RISING = 4.25, UVLO_FALLING = 3.9;
  localparam real LOGIC_THRESHOLD = 1.4;
  localparam real THERMAL_TRIP = 165.0, THERMAL_RELEASE = 150.0;
  localparam real WINDOW_LOW = 0.78, WINDOW_HIGH = 1.03;
  localparam real DAC_FLOOR = 0.6, DAC_START = 1.2, DAC_STEP = 0.01, BSTMON_TRIP = 1.23;
  localparam time CHECK_TIME = 1_200_000, STAGE_1_TIME = 2_000_000, STAGE_2_TIME = 25_000_000;
  localparam time UPDATE_TIME = 10_000_000, SHORT_DELAY = 9_000, UNDERVOLTAGE_DELAY = 10_000;
  localparam time TICK = 100_000, RUNNING_TICK = 500_000;
  localparam real DIODE_DROP = 0.4;

  // Tables 1 and 2. A resistor picks the nearest row.
  localparam integer ISET_ROW = (R_ISET > 5e3) + (R_ISET > 9.3e3) + (R_ISET > 15e3) + (R_ISET > 22.6e3)
      + (R_ISET > 32.7e3) + (R_ISET > 48e3) + (R_ISET > 70.6e3);
  localparam integer SET_ROW = R_SET == 0.0 ? 9 : (R_SET > 5.3e3) + (R_SET > 10.7e3) + (R_SET > 17.3e3)
      + (R_SET > 24.3e3) + (R_SET > 31.6e3) + (R_SET > 41.4e3) + (R_SET > 52.7e3) + (R_SET > 66.5e3);
  localparam real FULL_CURRENT = ((SET_ROW > 4 ? 85e-3 : 45e-3) + 5e-3 * ISET_ROW) * 49.9e3 / R_IREF;
  localparam real CROSSOVER = SET_ROW % 9 == 0 ? 1.0 : 1.0 / (2 << (SET_ROW - 1) % 4);

  // Equations 3, 4 and 6.
  localparam real CLOCK = 1e3 * (29260.0 + 2200.0 * 0.81) / (R_RT / 1e3 + 0.81);
  localparam real A_OVP = 1.0 + R_OVP_TOP / R_OVP_BOTTOM;
  localparam real RSDT = 5.0 * R_RSDT_BOTTOM / (R_RSDT_TOP + R_RSDT_BOTTOM);
  localparam real SHORT_THRESHOLD = 4.0 * RSDT;
  localparam bit DETECTS_SHORTS = RSDT < 2.5;

  localparam [5:0] USED = (1 << STRINGS) - 1;
  localparam [2:0] OFF = 0, CHECK = 1, STAGE_1 = 2, STAGE_2 = 3, RUN = 4, LATCHED = 5;

  function automatic real drop(input [7:0] shorted);
    drop = LEDS * FORWARD - shorted * FORWARD;
  endfunction

  reg powered = 0, hot = 0;
  always @(vin or por) powered = !por && vin > (powered ? UVLO_FALLING : UVLO_RISING);
  always @(junction) hot = junction > (hot ? THERMAL_RELEASE : THERMAL_TRIP);
  wire enabled = powered && en > LOGIC_THRESHOLD;
  wire dim_high = dim > LOGIC_THRESHOLD;

  wire [5:0] gates;
  wire pulsing, low_dimming;
  real amplitude;
  dimmer #(STRINGS, VARIANT != "B", CROSSOVER) dimmer (enabled, dim_high, gates, amplitude, pulsing, low_dimming);

  // Startup Sequence and Thermal Shutdown.
  reg [2:0] state = OFF;
  reg tick = 0, undervoltage = 0;
  time entered = 0;
  real ramp = 0.0;
  wire running = state == RUN;

  task enter(input [2:0] next);
    state   = next;
    entered = $time;
  endtask

  always begin
    wait (state != OFF && state != LATCHED);
    #(running ? RUNNING_TICK : TICK) tick = !tick;
  end

  always @(tick or enabled or hot or undervoltage)
    if (!enabled || (hot && state != LATCHED)) enter(OFF);
    else
      case (state)
        OFF: enter(CHECK);
        CHECK: if ($time - entered >= CHECK_TIME) enter(|string_grounded ? LATCHED : STAGE_1);
        STAGE_1: begin
          ramp = 0.0;
          if ($time - entered >= STAGE_1_TIME) enter(STAGE_2);
        end
        STAGE_2: begin
          ramp = DAC_START * ($time - entered) / STAGE_2_TIME;
          if ($time - entered >= STAGE_2_TIME) enter(overload ? LATCHED : RUN);
        end
        RUN: if (undervoltage) enter(LATCHED);
        default: ;
      endcase

  always begin
    wait (running && overload);
    #(UNDERVOLTAGE_DELAY) undervoltage = overload;
    #1 undervoltage = 0;
  end

  // The headroom loop serves the string that needs most, of those that have not been found open.
  reg [5:0] found_open = 0, found_short = 0, cut = 0;
  wire [5:0] broken = (string_open | string_grounded) & USED;
  real longest = 0.0, dac = DAC_START;
  integer n;
  always @(leds_shorted or found_open) begin
    longest = 0.0;
    for (n = 0; n < STRINGS; n++)
      if (!found_open[n] && drop(leds_shorted[8*n+:8]) > longest)
        longest = drop(leds_shorted[8*n+:8]);
  end

  // The DAC moves once a DIM period, or every 10 ms while DIM is held high. Shorts are scanned as often.
  reg scan = 0;
  time scanned = 0;
  always @(tick or enabled)
    if (!running || !dim_high || pulsing) scanned = $time;
    else if ($time - scanned >= UPDATE_TIME) begin
      scanned = $time;
      scan = 1;
      #1 scan = 0;
    end

  always @(posedge dim_high or posedge scan or negedge running)
    if (!running) dac = DAC_START;
    else if (!low_dimming) begin
      if (|(broken & ~found_open) || dac * A_OVP - longest < WINDOW_LOW) dac = dac + DAC_STEP;
      else if (dac * A_OVP - longest > WINDOW_HIGH && dac > DAC_FLOOR) dac = dac - DAC_STEP;
      if (dac > BSTMON_TRIP) dac = BSTMON_TRIP;
    end

  // Open-LED Management and Overvoltage Protection.
  wire overvoltage = running && dac >= BSTMON_TRIP;
  always @(enabled or overvoltage or broken) found_open = !enabled ? 0 : overvoltage ? found_open | broken : found_open;

  // Short-LED Detection. A sink is judged at its regulated voltage, or a high DAC would make every string a short.
  wire detecting = running && DETECTS_SHORTS && !low_dimming;
  for (genvar i = 0; i < STRINGS; i++) begin : short_detector
    wire excess = !broken[i] && longest + WINDOW_HIGH - drop(leds_shorted[8*i+:8]) > SHORT_THRESHOLD;
    wire probing = detecting && (excess || found_short[i]) && gates[i] && !scan;
    always @(posedge probing) begin
      cut[i] = 0;
      #(SHORT_DELAY);
      if (probing) {cut[i], found_short[i]} = {2{excess}};
    end
    always @(negedge detecting) {cut[i], found_short[i]} = 0;
  end

  real idle, regulated;
  assign idle = state == OFF || state == CHECK || state == LATCHED || vin < DIODE_DROP ? 0.0 : vin - DIODE_DROP;
  assign regulated = A_OVP * (running ? dac : state == STAGE_2 ? ramp : 0.0);
  assign vout = overload ? 0.0 : regulated > idle ? regulated : idle;

  wire [5:0] able = running && !overload ? USED & ~broken & ~found_open & ~cut : 6'b0;
  reg [19:0] microamperes = 0;
  always @(amplitude or corner or enabled) microamperes = 20'($rtoi(1e6 * FULL_CURRENT * amplitude * (1.0 + 0.015 * corner)));
  assign conducting = gates & able;
  assign sink_current = {6{microamperes}};

  // Fault Protection.
  assign fltb = enabled && (hot || state == LATCHED || |found_open || |found_short) ? 1'b0 : 1'bz;

  wire synchronised = sync_rate >= 1.15 * CLOCK && sync_rate <= 1.52 * CLOCK;
  wire boosting = state == STAGE_2 || (running && (dim_high || pulsing || low_dimming));
  assign switching = !boosting ? 0.0 : synchronised ? sync_rate : CLOCK * (1.0 + 0.08 * corner);
  assign supply_current = enabled ? 10e-3 : 0.1e-6;
endmodule
