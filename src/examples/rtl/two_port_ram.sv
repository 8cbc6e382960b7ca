// A RAM with two ports and a write enable for each byte, as a memory compiler or an FPGA has it. A read of the word
// that the other port is writing gives the old contents. Scrubjay puts its own cells in place of this module.
module two_port_ram #(
    parameter int WORDS = 32,
    parameter int BITS = 39,
    localparam int LANES = (BITS + 7) / 8
) (
    input  logic                          clk,
    input  logic [1:0]                    enable,
    input  logic [1:0][$clog2(WORDS)-1:0] address,
    input  logic [1:0][        LANES-1:0] write_lanes,
    input  logic      [         BITS-1:0] write_data[2],
    output logic      [         BITS-1:0] read_data [2]
);
  logic [BITS-1:0] cells[WORDS];

  always_ff @(posedge clk) begin
    for (int port = 0; port < 2; port++) begin
      if (enable[port]) begin
        read_data[port] <= cells[address[port]];
        for (int i = 0; i < BITS; i++) if (write_lanes[port][i/8]) cells[address[port]][i] <= write_data[port][i];
      end
    end
  end
endmodule
