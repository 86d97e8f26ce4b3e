`timescale 1ns / 1ps

// Table 3 and the Fault Status Register. Only a reset, by EN or the supply, clears a latch.
module faults (
    input wire reset,
    input wire checking,  // FLT_EN
    input wire [3:0] sink_low,
    input wire [3:0] sink_high,
    input wire overvoltage,
    input wire hot,
    output wire [3:0] latched_off,
    output wire led_open,
    output wire led_short,
    output reg overheated,
    output wire fault
);
  wire [3:0] opens, shorts;
  genvar n;
  generate
    for (n = 0; n < 4; n = n + 1) begin : latches
      reg is_open, is_short;
      wire found_open = checking && overvoltage && sink_low[n];
      wire found_short = checking && sink_high[n];
      always @(posedge found_open or posedge reset)
        if (reset) is_open <= 0;
        else is_open <= 1;
      always @(posedge found_short or posedge reset)
        if (reset) is_short <= 0;
        else is_short <= 1;
      assign {opens[n], shorts[n]} = {is_open, is_short};
    end
  endgenerate

  always @(posedge hot or posedge reset)
    if (reset) overheated <= 0;
    else overheated <= 1;

  assign latched_off = opens | shorts;
  assign led_open = |opens;
  assign led_short = |shorts;
  assign fault = led_open || led_short || overheated || overvoltage;
endmodule
