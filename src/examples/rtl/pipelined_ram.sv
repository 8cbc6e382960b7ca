// A pipelined SEC-DED memory that takes an access in every cycle, with the codec that `scrubjay export` writes.
//
//   issue    the RAM is read
//   decode   the word is corrected and merged, from the RAM or from a write that the RAM's read missed
//   store    the host gets its answer, and the RAM a written or corrected word
//
// A scrub visit is a read that nobody asked for, and takes every eighth slot. After reset the memory clears itself.
module pipelined_ram #(
    parameter int WORDS = 32,
    localparam int ADDR_BITS = $clog2(WORDS)
) (
    input logic clk,
    input logic rst,
    input logic bypass_ecc,

    input  logic                 valid,
    output logic                 hold,
    input  logic                 write,
    input  logic [ADDR_BITS+1:0] byte_address,
    input  logic [         31:0] write_data,
    input  logic [          3:0] strobes,
    output logic                 read_valid,
    output logic [         31:0] read_data,
    output logic [          1:0] error,         // bit 0 for corrected, bit 1 for uncorrectable
    output logic [          1:0] scrub_error
);
  typedef enum logic [1:0] {
    NONE,
    READ,
    WRITE,
    SCRUB
  } op_e;

  typedef struct packed {
    op_e op;
    logic [ADDR_BITS-1:0] word;
    logic [31:0] data;
    logic [3:0] strobes;
  } access_t;

  typedef struct packed {
    logic valid;
    logic [ADDR_BITS-1:0] word;
    logic [38:0] codeword;
  } store_t;

  // Issue.
  logic clearing_q, visiting;
  logic [2:0] slot_q;
  logic [ADDR_BITS-1:0] next_word_q;
  access_t issued, decoding_q;

  assign visiting = slot_q == '1;
  assign hold = clearing_q || visiting;
  always_comb begin
    if (hold) issued = {clearing_q ? WRITE : SCRUB, next_word_q, 32'b0, 4'hf};
    else issued = {!valid ? NONE : write ? WRITE : READ, ADDR_BITS'(byte_address >> 2), write_data, strobes};
  end

  always_ff @(posedge clk) begin
    if (rst) begin
      clearing_q <= 1'b1;
      slot_q <= '0;
      next_word_q <= '0;
      decoding_q.op <= NONE;
    end else begin
      slot_q <= slot_q + 1'b1;
      decoding_q <= issued;
      if (hold) next_word_q <= next_word_q == ADDR_BITS'(WORDS - 1) ? '0 : next_word_q + 1'b1;
      if (next_word_q == ADDR_BITS'(WORDS - 1)) clearing_q <= 1'b0;
    end
  end

  // Decode. The RAM's read missed the store that is under way now, and the one that was under way then.
  store_t storing_q, stored_q;
  logic [38:0] ram_read_data[2], ram_write_data[2], fetched, encoded;
  logic [31:0] decoded, merged;
  logic [1:0] found;
  logic is_write, is_whole, looks;

  always_comb begin
    if (storing_q.valid && storing_q.word == decoding_q.word) fetched = storing_q.codeword;
    else if (stored_q.valid && stored_q.word == decoding_q.word) fetched = stored_q.codeword;
    else fetched = ram_read_data[0];
  end

  /* verilator lint_off PINCONNECTEMPTY */
  hsiao_32_dec decoder (
      .codeword(fetched),
      .data(decoded),
      .syndrome(),
      .corrected(found[0]),
      .uncorrectable(found[1])
  );
  /* verilator lint_on PINCONNECTEMPTY */

  assign is_write = decoding_q.op == WRITE;
  assign is_whole = is_write && &decoding_q.strobes;
  assign looks = decoding_q.op != NONE && !is_whole && !bypass_ecc;
  always_comb for (int i = 0; i < 32; i++) merged[i] = is_write && decoding_q.strobes[i/8] ? decoding_q.data[i] : decoded[i];

  hsiao_32_enc encoder (
      .data(merged),
      .codeword(encoded)
  );

  // Store. A partial write into an uncorrectable word inverts two check bits, so that the word stays uncorrectable.
  localparam logic [38:0] POISON = 39'b11 << 32;

  always_ff @(posedge clk) begin
    storing_q.word <= decoding_q.word;
    storing_q.codeword <= looks && found[1] ? encoded ^ POISON : encoded;
    stored_q <= storing_q;
    read_data <= bypass_ecc ? fetched[31:0] : decoded;
    if (rst) begin
      storing_q.valid <= 1'b0;
      read_valid <= 1'b0;
      error <= '0;
      scrub_error <= '0;
    end else begin
      storing_q.valid <= is_write || (looks && found[0]);
      read_valid <= decoding_q.op == READ;
      error <= looks && decoding_q.op != SCRUB ? found : '0;
      scrub_error <= looks && decoding_q.op == SCRUB ? found : '0;
    end
  end

  assign ram_write_data[0] = '0;
  assign ram_write_data[1] = storing_q.codeword;

  two_port_ram #(
      .WORDS(WORDS),
      .BITS (39)
  ) ram (
      .clk,
      .enable({storing_q.valid, issued.op != NONE}),
      .address({storing_q.word, issued.word}),
      .write_lanes({5'h1f, 5'h00}),
      .write_data(ram_write_data),
      .read_data(ram_read_data)
  );
endmodule
