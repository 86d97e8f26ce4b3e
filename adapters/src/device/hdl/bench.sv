// ledproof's test bench. It runs a script from standard input; script.rs describes the operations.
`timescale 1ps / 1ps

// Watches one value. A state counts only once time has moved on, so delta-cycle glitches do not.
module ledproof_probe #(
    parameter integer INDEX = 0,
    parameter real THRESHOLD = 0.0
) (
    input real value,
    input wire undefined,
    input wire watching
);
  real held, latest, steadiest, least, most;
  reg held_undefined, latest_undefined, ever_undefined, was_on;
  reg [63:0] opened, since, now, longest, rises, first_rise, earlier_rise, previous_rise, last_rise, fall, high;
  // When each extreme began, and when it ended.
  reg [63:0] least_from, least_to, most_from, most_to;

  always begin
    wait (watching === 1'b1);
    {ever_undefined, since, longest, rises, first_rise, earlier_rise, previous_rise, last_rise, fall, high} = 0;
    steadiest = 0.0;
    opened = $time;
    was_on = value > THRESHOLD;
    while (watching) begin
      held = value;
      held_undefined = undefined !== 1'b0 || value != value;
      @(value or undefined or watching) now = $time - opened;
      if (now != since) begin
        ever_undefined = ever_undefined | held_undefined;
        if (since == 0 || held < least) begin
          least = held;
          least_from = since;
          least_to = now;
        end
        if (since == 0 || held > most) begin
          most = held;
          most_from = since;
          most_to = now;
        end
        if (held > THRESHOLD) begin
          if (!was_on) begin
            earlier_rise = previous_rise;
            previous_rise = last_rise;
            last_rise = since;
            high = fall - previous_rise;
            if (rises == 0) first_rise = since;
            rises  = rises + 1;
            was_on = 1;
          end
          if (now - since >= longest) begin
            longest   = now - since;
            steadiest = held;
          end
        end else if (was_on) begin
          fall   = since;
          was_on = 0;
        end
        since = now;
        latest = held;
        latest_undefined = held_undefined;
      end
    end
    $display("@ledproof probe %0d %.12e %.12e %0d %0d %0d %0d %0d %0d %0d %0d %0d %.12e %0d %0d %.12e %0d %0d", INDEX,
             latest, steadiest, latest_undefined, ever_undefined, rises, first_rise, earlier_rise, previous_rise,
             last_rise, high, now, least, least_from, least_to, most, most_from, most_to);
  end
endmodule

module ledproof_bench;
  localparam integer PULSED = {{pulsed}};
  localparam [63:0] NEVER = 64'h7fff_ffff_ffff_ffff;
  localparam integer STDIN = 32'h8000_0000;

  reg watching = 0;
  wire sda;
{{declarations}}

  task put(input integer lane, input real value);
    case (lane)
{{lanes}}
      default: ;
    endcase
  endtask

  // The pulses on each of the first PULSED lanes.
  reg [63:0] due[0:PULSED-1], high_time[0:PULSED-1], low_time[0:PULSED-1];
  real high_value[0:PULSED-1], low_value[0:PULSED-1];
  reg is_high[0:PULSED-1];

  reg [63:0] now = 0, delay, deadline, horizon, high, low, hold, setup;
  // No pulse is due before this. Up to there a plain delay will do, which an interpreter runs many times faster.
  reg [63:0] calm = 0;
  integer operation, index, fields, lane, soonest;
  real value, other;
  reg skipping = 0, is_calm;
  reg [8:0] bits;

  task pass(input [63:0] duration);
    deadline = now + duration;
    while (now < deadline) begin
      soonest = 0;
      for (lane = 1; lane < PULSED; lane = lane + 1) if (due[lane] < due[soonest]) soonest = lane;
      horizon = deadline - 1;
      for (lane = 0; lane < PULSED; lane = lane + 1) if (lane != soonest && due[lane] < horizon) horizon = due[lane];
      calm = due[soonest];
      if (calm >= deadline) begin
        #(deadline - now) now = deadline;
      end
      while (due[soonest] <= horizon) begin
        if (due[soonest] != now) #(due[soonest] - now) now = due[soonest];
        is_high[soonest] = !is_high[soonest];
        put(soonest, is_high[soonest] ? high_value[soonest] : low_value[soonest]);
        due[soonest] = now + (is_high[soonest] ? high_time[soonest] : low_time[soonest]);
      end
    end
  endtask

  // Shifts `bits` out, and what SDA shows in.
  task clock_byte;
    delay = 9 * (hold + setup + 1 + high);
    is_calm = now + delay <= calm;
    if (skipping) pass(delay);
    else begin
      repeat (9) begin
        if (is_calm) #(hold);
        else pass(hold);
        if (bits[8]) begin {{sda high}} end
        else begin {{sda low}} end
        if (is_calm) #(setup);
        else pass(setup);
        {{scl high}}
        if (is_calm) #1;
        else pass(1);
        bits = {bits[7:0], sda};
        if (is_calm) #(high);
        else pass(high);
        {{scl low}}
      end
      if (is_calm) now = now + delay;
    end
  endtask

  initial begin
    for (lane = 0; lane < PULSED; lane = lane + 1) due[lane] = NEVER;
    // A format that ended in white space would wait for the line after.
    fields = $fscanf(STDIN, " %d %d %d %f", delay, operation, index, value);
    while (fields == 4) begin
      if (now + delay > calm) pass(delay);
      else if (delay != 0) #(delay) now = now + delay;

      case (operation)
        0:
        if (!skipping) begin
          if (index < PULSED) due[index] = NEVER;
          put(index, value);
        end
        1: begin
          fields = $fscanf(STDIN, " %d %d %f", high, low, other);
          high_time[index] = high;
          low_time[index] = low;
          high_value[index] = value;
          low_value[index] = other;
          is_high[index] = 1;
          due[index] = now + high;
          calm = 0;
          put(index, value);
        end
        2: watching = index != 0;
        3: begin
          fields = $fscanf(STDIN, " %d %d %d", hold, setup, high);
          bits   = index[8:0];
          clock_byte();
          $display("@ledproof bits %b", bits);
          if (value > 0.5 && bits[0] !== 1'b0) skipping = 1;
        end
        4: skipping = 0;
        default: begin
          $display("@ledproof mark");
          $fflush;
        end
      endcase
      fields = $fscanf(STDIN, " %d %d %d %f", delay, operation, index, value);
    end
    $finish;
  end
endmodule
