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

  // An edge that is still on its way when its train of pulses ends is dropped.
  reg [15:0] train = 0;
  always @(negedge pulsing) train = train + 16'd1;

  assign gates[0] = chopped;
  for (genvar n = 1; n < 6; n++) begin : delayed
    reg late = 0;
    if (SHIFTED && n < STRINGS) begin : shift
      reg [16:0] arrived = 0;
      always @(chopped) if (pulsing) arrived <= #(period * n / STRINGS) {train, chopped};
      always @(arrived) if (arrived[16:1] == train) late = arrived[0];
    end
    assign gates[n] = SHIFTED && pulsing && !steady ? late : chopped;
  end
endmodule
