// A right design that is unlike the examples in every way that a binding or the scoreboard has to allow for: a structure
// for a pin, read and write strobes, an answer in the cycle of the request, a write buffer, scrambled addresses, cells
// that depend on the address, a RAM with no latency, and a scrubber that rewrites every word and shares the host's flags.
package buffered_pkg;
  typedef struct packed {
    logic read_n;
    logic write_n;
    logic [3:0] word;
    logic [1:0] bytes;
    logic [15:0] data;
  } request_t;
endpackage

module buffered_ram (
    input  logic                   clk_n,
    input  logic                   reset,
    input  buffered_pkg::request_t request,
    output logic                   done,
    output logic [15:0]            data,
    output logic                   fixed,
    output logic                   broken,
    output logic [ 3:0]            ram_read_address,
    input  logic [21:0]            ram_out,
    output logic                   ram_write,
    output logic [ 3:0]            ram_address,
    output logic [21:0]            ram_in
);
  function automatic logic [3:0] scrambled(logic [3:0] word);
    return {word[0], word[3:1]} ^ 4'h5;
  endfunction

  function automatic logic [21:0] key(logic [3:0] word);
    return {word, 14'b0, word};
  endfunction

  logic full_q, visiting, writes, looks, corrected, uncorrectable;
  logic [2:0] quiet_q;
  logic [3:0] word, buffered_word_q, visited_q;
  logic [15:0] merged;
  logic [21:0] encoded, buffered_q;

  assign writes = !request.write_n;
  assign done = writes || !request.read_n;
  assign visiting = !done && !full_q && quiet_q == '1;
  assign word = visiting ? visited_q : request.word;
  assign looks = visiting || (done && !(writes && &request.bytes));
  assign fixed = looks && corrected;
  assign broken = looks && uncorrectable;
  assign merged = {writes && request.bytes[1] ? request.data[15:8] : data[15:8],
                   writes && request.bytes[0] ? request.data[7:0] : data[7:0]};

  odd_dec decoder (
      .codeword(full_q && buffered_word_q == word ? buffered_q : ram_out ^ key(word)),
      .data, .syndrome(), .corrected, .uncorrectable);
  odd_enc encoder (.data(merged), .codeword(encoded));

  // Writes, corrections and visits all go through the buffer, which drains when it is needed or all is quiet.
  logic fills;
  assign fills = (writes || visiting || fixed) && !broken;
  assign ram_read_address = scrambled(word);
  assign ram_write = full_q && (quiet_q == 5 || (fills && buffered_word_q != word));
  assign ram_address = scrambled(buffered_word_q);
  assign ram_in = buffered_q ^ key(buffered_word_q);

  always_ff @(negedge clk_n) begin
    if (broken) $display("word %0d is uncorrectable", word);
    if (fills) {buffered_word_q, buffered_q} <= {word, encoded};
    full_q <= !reset && (fills || (full_q && !ram_write));
    quiet_q <= reset || done ? '0 : quiet_q + 1'b1;
    visited_q <= reset ? '0 : visited_q + 4'(visiting);
  end
endmodule
