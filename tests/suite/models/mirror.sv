`timescale 1ns / 1ps

// No chip at all: each output shows something of what the bench did, so that the bench itself can be checked.
module mirror #(
    parameter integer DELAY = 0,
    parameter integer KILOHMS = 0,
    parameter LABEL_TEXT = ""
) (
    input wire clk, rst_n, en, pwmi, scl, sda,
    input wire [15:0] millivolts,
    input wire [3:0] broken,
    output wire [3:0] dark,
    output wire [31:0] counts,
    output wire flt, gate,
    output reg pull = 0,
    output real stopwatch,
    output wire signed [7:0] balance
);
  // String 1 follows PWMI, and string 2 lags it unless open. String 3 is undefined while it is open. String 4 only glitches.
  reg late = 0, echo = 0;
  always @(posedge pwmi) #(DELAY) late = 1;
  always @(negedge pwmi) #(DELAY) late = 0;
  always @(pwmi) echo <= pwmi;
  assign dark = {!(pwmi && !echo), broken[2] ? 1'bx : 1'b0, !late || broken[1], !pwmi};
  assign counts = {8'd0, LABEL_TEXT == "a \"b\" `c` \\" ? 8'd1 : 8'd2, millivolts[15:8], 8'(KILOHMS)};
  assign flt = broken[0] ? 1'bz : 1'b1;
  assign gate = clk;
  assign balance = -8'sd5;

  // How long EN was last high, in microseconds.
  real rose = 0.0, width = 0.0;
  always @(posedge en) rose = $realtime;
  always @(negedge en or negedge rst_n) width = rst_n ? ($realtime - rose) / 1e3 : 0.0;
  assign stopwatch = width;

  // A target at 0x2F that reads back as the shortest low, high, data set-up and START hold so far, in 10 ns.
  real fell = 0.0, risen = 0.0, moved = 0.0, shortest[0:3];
  integer clocks = 0, index;
  reg [7:0] address = 0, answer = 0;
  task automatic note(input integer which, input real since);
    if ($realtime - since < shortest[which]) shortest[which] = $realtime - since;
  endtask
  always @(posedge rst_n) for (index = 0; index < 4; index++) shortest[index] = 2550.0;
  always @(sda) begin
    moved = $realtime;
    if (scl && !sda) clocks = 0;
  end
  always @(posedge scl) begin
    note(0, fell);
    note(2, moved);
    risen = $realtime;
    if (clocks < 8) address = {address[6:0], sda};
    clocks++;
  end
  always @(negedge scl) begin
    note(clocks == 0 ? 3 : 1, clocks == 0 ? moved : risen);
    fell = $realtime;
    if (clocks % 9 == 0 && clocks > 0 && clocks < 45) answer = 8'($rtoi(shortest[clocks/9-1] / 10.0 + 0.5));
    if (clocks < 8 || address[7:1] != 7'h2f) pull = 0;
    else if (clocks == 8 || !address[0]) pull = clocks % 9 == 8;
    else pull = clocks % 9 != 8 && clocks < 45 && !answer[7-clocks%9];
  end
endmodule
