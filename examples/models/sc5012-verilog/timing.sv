`timescale 1ns / 1ps

// Blocks that count a clock in silicon. Here they sleep until they are due, which makes an idle chip nearly free.

// The system clock and a down-counter: a pulse after every `interval` cycles.
module event_timer (
    input wire reset,
    input wire idle,
    input real hertz,
    input wire [18:0] interval,
    output reg event_clock = 0
);
  // Sleeping in pieces lets a reset be seen soon.
  localparam real LONGEST_SLEEP = 100e3;

  real left;
  integer resets = 0, seen;
  always @(posedge reset) resets = resets + 1;

  always begin
    wait (!reset && idle === 1'b0);
    seen = resets;
    #1 event_clock = 1;
    #1 event_clock = 0;
    for (left = interval * 1e9 / hertz - 2.0; left > LONGEST_SLEEP && seen == resets; left = left - LONGEST_SLEEP)
      #(LONGEST_SLEEP);
    if (left > 0.0 && seen == resets) #(left);
  end
endmodule

// `done` is high once `condition` has been, without a break, for NANOSECONDS.
module held_for #(
    parameter time NANOSECONDS = 1
) (
    input wire condition,
    output reg done = 0
);
  time since = 0;
  always @(posedge condition or negedge condition) begin
    since = $time;
    done  = 0;
  end

  always begin
    wait (condition && !done);
    #(NANOSECONDS);
    while (condition && $time - since < NANOSECONDS) #(NANOSECONDS - ($time - since));
    done = condition;
  end
endmodule

// PWM Indirect Control: the duty of PWMI, taken once two periods agree and lie outside the jitter window.
module duty_extractor (
    input wire reset,
    input wire pwmi,
    input wire fast_freq,
    input wire [1:0] window,
    output reg [9:0] duty = 0
);
  // A level that outlasts the slowest legal period is a duty of 0 or 100 %.
  localparam time HELD = 10_500_000;
  wire held_high, held_low;
  held_for #(HELD) high_timer (!reset && pwmi, held_high);
  held_for #(HELD) low_timer (!reset && !pwmi, held_low);

  real rose = -1.0, fell = 0.0;
  integer sample, previous = -1, change;
  always @(negedge pwmi) fell = $realtime;
  always @(posedge pwmi or posedge reset or posedge held_high or posedge held_low)
    if (reset || held_high || held_low) begin
      duty = !reset && pwmi ? 10'd1023 : 10'd0;
      previous = -1;
      rose = -1.0;
    end else begin
      if (rose >= 0.0 && fell > rose) begin
        sample = $rtoi((fell - rose) / ($realtime - rose) * (fast_freq ? 511 : 1023) + 0.5);
        change = sample - (fast_freq ? duty / 2 : duty);
        if (sample == previous && (change < 0 ? -change : change) > window)
          duty = 10'(fast_freq ? 2 * sample + sample / 256 : sample);
        previous = sample;
      end
      rose = $realtime;
    end
endmodule
