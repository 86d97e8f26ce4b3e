`timescale 1ns / 1ps

// Measures DIM, and makes the gate of each string from it: Hybrid Dimming, Low-Dimming Mode and Phase-Shift Dimming.
module dimmer #(
    parameter integer STRINGS = 6,
    parameter bit SHIFTED = 1,
    parameter real CROSSOVER = 1.0  // the share of full current below which the strings are chopped
) (
    input wire enabled,
    input wire dim,
    output wire [5:0] gates,
    output real amplitude,  // as a share of full current
    output reg pulsing = 0,
    output reg low_dimming = 0
);
  localparam time LOW_DIMMING_BELOW = 50_000, NORMAL_ABOVE = 51_000;
  localparam time LONGEST_PERIOD = 100_000_000, POLL = 200_000;
  localparam bit HYBRID = CROSSOVER < 1.0;

  time rose = 0, high = 0, period = 0;
  real duty = 1.0;
  reg  measuring = 0, stretched = 0;

  // Two equal periods make a PWM. Until then the strings follow DIM itself.
  always @(dim or enabled)
    if (!enabled) begin
      {measuring, pulsing, low_dimming} = 0;
      period = 0;
    end else if (dim) begin
      pulsing = measuring && $time - rose + 1 - period <= 2 && period <= LONGEST_PERIOD;
      period = measuring ? $time - rose : 0;
      if (HYBRID && pulsing) duty = 1.0 * high / period;
      rose = $time;
      measuring = 1;
    end else if (measuring) begin
      high = $time - rose;
      low_dimming = high < LOW_DIMMING_BELOW || (low_dimming && high <= NORMAL_ABOVE);
    end

  always begin
    wait (pulsing || low_dimming);
    #(POLL);
    if ($time - rose > period + 2) pulsing = 0;
    if (dim && $time - rose > NORMAL_ABOVE) low_dimming = 0;
  end

  // Below the crossover, the pulse is lengthened by as much as the current is lowered.
  time lengthened;
  always @(posedge dim)
    if (HYBRID && duty < CROSSOVER) begin
      lengthened = time'(high / CROSSOVER);
      stretched  = 1;
      #(lengthened) stretched = 0;
    end
  assign amplitude = !HYBRID || !pulsing ? 1.0 : duty > CROSSOVER ? duty : CROSSOVER;
  wire steady = HYBRID && pulsing && duty >= CROSSOVER;
  wire chopped = HYBRID && pulsing ? steady || stretched : dim;

  // Each edge takes a free timer, which hands it to one string after another. `late <= #(delay) chopped` would be
  // shorter, but a recent Verilator keeps only the last of the values that are pending.
  localparam integer TIMERS = 16;
  reg [TIMERS-1:0] busy = 0, level = 0;
  reg [5:0] late = 0;
  reg [63:0] edges = 0, dropped = 0, number[TIMERS], last_shown[6];
  integer free;

  initial for (int n = 0; n < 6; n++) last_shown[n] = 0;

  always @(chopped)
    if (SHIFTED && pulsing) begin
      for (free = 0; free < TIMERS && busy[free]; free++);
      if (free == TIMERS) $fatal(1, "more edges are on their way than there are timers");
      edges = edges + 1;
      number[free] = edges;
      level[free] = chopped;
      busy[free] = 1;
    end

  // An edge that is still on its way when its train of pulses ends is dropped.
  always @(negedge pulsing) dropped = edges;

  for (genvar t = 0; t < TIMERS; t++) begin : timer
    time span;
    integer n;
    always begin
      wait (busy[t]);
      span = period;
      for (n = 1; n < STRINGS && number[t] > dropped; n++) begin
        #(span * n / STRINGS - span * (n - 1) / STRINGS);
        // Timers that are due together may wake in any order.
        if (number[t] > dropped && number[t] > last_shown[n]) begin
          last_shown[n] = number[t];
          late[n] = level[t];
        end
      end
      busy[t] = 0;
    end
  end

  assign gates[0] = chopped;
  for (genvar n = 1; n < 6; n++) begin : delayed
    assign gates[n] = SHIFTED && pulsing && !steady ? late[n] : chopped;
  end
endmodule
