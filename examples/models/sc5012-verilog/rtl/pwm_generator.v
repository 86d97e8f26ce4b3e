`timescale 1ns / 1ps

// The PWM generator and Phase-Shift PWM Dimming.
//
// A period has one slot for each phase. A phase turns on as its slot starts, and off part of the way through a later
// slot, so every slot has two events. `event_clock` comes from a timer that counts `interval` system clocks between
// them, and the logic here does not run in between.
module pwm_generator (
    input wire reset,
    input wire event_clock,
    output reg [18:0] interval,
    output reg period_clock,
    output wire holding,  // nothing will change until the settings do

    input wire fast_freq,
    input wire [7:0] freq,
    input wire [9:0] level,
    input wire shifted,
    input wire [3:0] in_use,
    output wire [3:0] gates
);
  function [2:0] count(input [3:0] strings);
    count = 3'd0 + strings[0] + strings[1] + strings[2] + strings[3];
  endfunction

  wire [9:0] code = fast_freq ? level >> 1 : level;
  wire [9:0] full = fast_freq ? 10'd511 : 10'd1023;
  wire steady = code == 0 || code == full;
  wire [2:0] phases = shifted && in_use != 0 ? count(in_use) : 3'd1;

  // In system clocks. The last slot takes what the division leaves over.
  wire [18:0] period = ({11'b0, freq} + 19'd1) << (fast_freq ? 9 : 10);
  wire [28:0] high = ({10'b0, period} * code + full / 2) / full;
  wire [18:0] slot = period / phases;

  // The settings of the period that is running.
  reg [18:0] first_part, second_part, last_part;
  reg [1:0] last_slot, current_slot, ending;
  reg [3:0] on;
  reg between;

  wire [18:0] remainder = high[18:0] % slot;
  wire [18:0] slots_high = high[18:0] / slot;
  // A pulse that ends as a slot does is ended one clock into the next.
  wire [18:0] turn_off = remainder == 0 ? 19'd1 : remainder;

  assign holding = steady && !between && last_slot == 0 && on[2:0] == (code == 0 ? 3'b000 : 3'b111);

  always @(posedge event_clock or posedge reset)
    if (reset) begin
      {first_part, second_part, last_part, last_slot, current_slot, ending, on, between, period_clock} <= 0;
      interval <= 1;
    end else if (between) begin
      on[ending] <= 0;
      ending <= ending >= last_slot ? 2'd0 : ending + 2'd1;
      interval <= current_slot == last_slot ? last_part : second_part;
      {between, period_clock} <= 0;
    end else if (current_slot != last_slot) begin
      on[current_slot+2'd1] <= 1;
      current_slot <= current_slot + 2'd1;
      interval <= first_part;
      between <= 1;
    end else begin
      {current_slot, between, period_clock} <= {2'd0, 2'b11};
      if (steady) begin
        // The second event still comes, for the fader's clock, but turns off a phase that no string follows.
        on <= code == 0 ? 4'b0000 : 4'b1111;
        {last_slot, ending} <= {2'd0, 2'd3};
        interval <= 1;
        last_part <= period - 19'd1;
      end else begin
        on[0] <= 1;
        last_slot <= phases[1:0] - 2'd1;
        ending <= slots_high == 0 || slots_high >= phases ? 2'd0 : phases[1:0] - slots_high[1:0];
        {interval, first_part} <= {2{turn_off}};
        second_part <= slot - turn_off;
        last_part <= period - slot * (phases - 3'd1) - turn_off;
      end
    end

  // The strings in use take the phases in order.
  wire [2:0] second = count(in_use & 4'b0001), third = count(in_use & 4'b0011), fourth = count(in_use & 4'b0111);
  assign gates = last_slot == 0 ? {4{on[0]}} : {on[fourth[1:0]], on[third[1:0]], on[second[1:0]], on[0]};
endmodule
