`timescale 1ns / 1ps

// Serial Interface: a register pointer and one register a transfer, with no auto-increment. SCL is its clock.
module i2c_target #(
    parameter [6:0] ADDRESS = 7'h2f
) (
    input wire reset,
    input wire scl,
    input wire sda,
    output reg pull_sda,
    output reg [7:0] pointer,
    output wire write,  // take `write_data` as SCL falls
    output reg [7:0] write_data,
    input wire [7:0] read_data
);
  localparam [2:0] IDLE = 0, CALLED = 1, POINTER = 2, WRITING = 3, READING = 4;

  // A START is SDA falling while SCL is high. It is pending until the next bit has been clocked.
  reg started, start_seen;
  always @(negedge sda or posedge reset)
    if (reset) started <= 0;
    else if (scl) started <= !start_seen;

  reg [3:0] bits;  // clocked so far in this byte; the ninth is the acknowledge
  reg first, refused;
  always @(posedge scl or posedge reset)
    if (reset) {start_seen, first, refused, bits, write_data} <= 0;
    else begin
      start_seen <= started;
      first <= started != start_seen;
      bits <= started != start_seen || bits == 9 ? 4'd1 : bits + 4'd1;
      refused <= sda;
      if (bits != 8 || started != start_seen) write_data <= {write_data[6:0], sda};
    end

  reg [2:0] state;
  reg [7:0] outgoing;
  wire ours = write_data[7:1] == ADDRESS;
  wire starting = started != start_seen;
  assign write = state == WRITING && bits == 8 && !starting;

  always @(negedge scl or posedge reset)
    if (reset) {state, pull_sda, pointer, outgoing} <= 0;
    else if (starting || first) {state, pull_sda} <= {CALLED, 1'b0};
    else if (bits == 8) begin
      pull_sda <= state == CALLED ? ours : state == POINTER || state == WRITING;
      if (state == CALLED) state <= !ours ? IDLE : write_data[0] ? READING : POINTER;
      if (state == POINTER) {state, pointer} <= {WRITING, write_data};
    end else if (state != READING) pull_sda <= 0;
    else if (bits != 9) {pull_sda, outgoing} <= {outgoing, 1'b0};
    else if (refused) {state, pull_sda} <= {IDLE, 1'b0};
    else {pull_sda, outgoing} <= {~read_data, 1'b0};
endmodule
