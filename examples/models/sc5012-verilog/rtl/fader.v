`timescale 1ns / 1ps

// Backlight Fade-in and Fade-out Options: `level` moves towards `target`, at most once a PWM period.
module fader (
    input wire reset,
    input wire period_clock,
    input wire enable,
    input wire linear,
    input wire [2:0] step_mul,
    input wire [6:0] rate,
    input wire [9:0] target,
    output reg [9:0] level
);
  // Table 2: a step every other interval in zone 1, and double steps in zone 3.
  wire slow = !linear && level < 512;
  wire fast = !linear && level >= 768;
  wire [9:0] stride = (fast ? 10'd2 : 10'd1) << (step_mul > 5 ? 3'd5 : step_mul);
  wire [9:0] distance = target > level ? target - level : level - target;

  reg [6:0] periods;
  reg rested;
  always @(posedge period_clock or posedge reset)
    if (reset) {level, periods, rested} <= 0;
    else if (!enable) level <= target;
    else if (distance != 0) begin
      periods <= periods < rate ? periods + 7'd1 : 7'd0;
      if (periods >= rate) begin
        rested <= !rested;
        if (rested || !slow) level <= distance <= stride ? target : target > level ? level + stride : level - stride;
      end
    end
endmodule
