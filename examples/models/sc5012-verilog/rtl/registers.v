`timescale 1ns / 1ps

// Register Map. Reserved bits and addresses read as 0.
module registers (
    input wire reset,
    input wire scl,
    input wire [7:0] pointer,
    input wire write,
    input wire [7:0] write_data,
    output reg [7:0] read_data,

    input wire [7:0] status,
    output reg [7:0] control,
    output reg [7:0] idac,
    output reg [9:0] duty,
    output reg [7:0] freq,
    output reg [17:0] npll,
    output reg [7:0] fade_options,
    output reg [7:0] fade_rate
);
  always @(negedge scl or posedge reset)
    if (reset) begin
      control <= 8'hb5;
      idac <= 8'h1f;
      duty <= 0;
      freq <= 0;
      npll <= 8;
      fade_options <= 8'h80;
      fade_rate <= 0;
    end else if (write)
      case (pointer)
        8'h01:   control <= write_data;
        8'h02:   idac <= write_data;
        8'h03:   duty[9:8] <= write_data[1:0];
        8'h04:   duty[7:0] <= write_data;
        8'h05:   freq <= write_data;
        8'h06:   npll[17:16] <= write_data[1:0];
        8'h07:   npll[15:8] <= write_data;
        8'h08:   npll[7:0] <= write_data;
        8'h09:   fade_options <= write_data & 8'hc7;
        8'h0a:   fade_rate <= write_data;
        default: ;
      endcase

  always @*
    case (pointer)
      8'h00:   read_data = status;
      8'h01:   read_data = control;
      8'h02:   read_data = idac;
      8'h03:   read_data = {6'b0, duty[9:8]};
      8'h04:   read_data = duty[7:0];
      8'h05:   read_data = freq;
      8'h06:   read_data = {6'b0, npll[17:16]};
      8'h07:   read_data = npll[15:8];
      8'h08:   read_data = npll[7:0];
      8'h09:   read_data = fade_options;
      8'h0a:   read_data = fade_rate;
      default: read_data = 0;
    endcase
endmodule
