// The least that can be bound: a parity bit, and no reset, byte enables, stalls or scrubber. Plusargs make it misbehave.
module inner_ram #(
    parameter type word_t = logic [8:0]
) (clk, we, a, d, q);
  input clk, we;
  input [2:0] a;
  input word_t d;
  output word_t q;
  word_t cells[8];
  always @(posedge clk) if (we) cells[a] <= d; else q <= cells[a];
endmodule

module parity_ram #(
    parameter MAKER = "nobody"
) (
    input clk, req, we, spare,
    input [2:0] addr,
    input [7:0] wdata,
    output [7:0] rdata,
    output error
);
  `include "parity.svh"
  wire [8:0] q;
  reg reading = 0;
  int cycles = 0, spins = 0;
  inner_ram #(.word_t(logic [8:0])) ram (clk, req && we, addr, {`PARITY(wdata), wdata}, q);
  assign rdata = q[7:0];
  assign error = reading && q[8] != `PARITY(q[7:0]);

  always @(posedge clk) begin
    reading <= #1 req && !we;
    cycles <= cycles + 1;
    if (error && $test$plusargs("fatal")) $fatal(1, "parity error, says %s <&>\001", MAKER);
    if (cycles == 100 && $test$plusargs("finish")) $finish;
    if (error && $test$plusargs("spin")) while ($test$plusargs("spin")) spins++;
  end

  initial begin
    $dumpfile("own.vcd");
    $dumpvars;
  end
endmodule
