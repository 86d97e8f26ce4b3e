`timescale 1ns / 1ps

// The SC5012 on its reference board, with a pull-up on SDA.
module board;
  real vin = 0.0, en = 0.0, zero = 0.0;
  reg por = 0, scl = 1, release_sda = 1;
  wire sda = release_sda ? 1'bz : 1'b0;
  pullup (sda);

  sc5012 #(
      .R_SCP_TOP(90.9e3),
      .R_SCP_BOTTOM(10e3)
  ) chip (
      .vin(vin),
      .en(en),
      .pwmi(zero),
      .sync_rate(zero),
      .fsync_rate(zero),
      .scl(scl),
      .sda(sda),
      .por(por),
      .junction(25_000),
      .corner(zero),
      .string_open(4'b0),
      .string_grounded(4'b0),
      .leds_shorted(32'b0),
      .overload(1'b0)
  );
endmodule
