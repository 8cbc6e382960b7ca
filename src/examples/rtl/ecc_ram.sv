// A SEC-DED controller of any width in front of a single-port RAM, whose pins are its own.
//
// A read takes one cycle. A partial write reads, and then holds the host off for the cycle in which it writes; into an
// uncorrectable word it is flagged and dropped. The scrubber uses the cycles that the host leaves free.
module ecc_ram #(
    parameter int WORDS = 64,
    parameter int DATA_BITS = 32,
    localparam int CHECK_BITS = $clog2(DATA_BITS + $clog2(DATA_BITS) + 1) + 1,
    localparam int RAM_BITS = DATA_BITS + CHECK_BITS,
    localparam int ADDR_BITS = $clog2(WORDS)
) (
    input logic clk,
    input logic rst_n,

    input  logic                   req,
    output logic                   gnt,
    input  logic                   we,
    input  logic [  ADDR_BITS-1:0] addr,
    input  logic [  DATA_BITS-1:0] wdata,
    input  logic [DATA_BITS/8-1:0] be,
    output logic [  DATA_BITS-1:0] rdata,
    output logic                   ce,
    output logic                   ue,

    input  logic scrub_en,
    output logic scrub_ce,
    output logic scrub_ue,

    output logic                 ram_req,
    output logic                 ram_we,
    output logic [ADDR_BITS-1:0] ram_addr,
    output logic [ RAM_BITS-1:0] ram_wdata,
    input  logic [ RAM_BITS-1:0] ram_rdata
);
  typedef logic [DATA_BITS-1:0] data_t;
  typedef logic [CHECK_BITS-1:0] check_t;
  typedef check_t [DATA_BITS-1:0] columns_t;

  // Distinct columns of odd weight: two flips then give an even syndrome, which matches none.
  function automatic columns_t odd_columns();
    check_t column = '0;
    for (int i = 0; i < DATA_BITS; i++) begin
      column = column + 1'b1;
      while (!(^column) || (column & (column - 1'b1)) == '0) column = column + 1'b1;
      odd_columns[i] = column;
    end
  endfunction

  localparam columns_t COLUMNS = odd_columns();

  function automatic check_t check_of(data_t data);
    check_of = '0;
    for (int i = 0; i < DATA_BITS; i++) if (data[i]) check_of ^= COLUMNS[i];
  endfunction

  // One decoder serves whoever read the RAM in the last cycle.
  check_t syndrome;
  data_t wrong_bits, decoded;
  logic correctable, uncorrectable;

  assign syndrome = check_of(ram_rdata[DATA_BITS-1:0]) ^ ram_rdata[RAM_BITS-1:DATA_BITS];
  always_comb for (int i = 0; i < DATA_BITS; i++) wrong_bits[i] = syndrome == COLUMNS[i];
  assign decoded = ram_rdata[DATA_BITS-1:0] ^ wrong_bits;
  assign correctable = |wrong_bits || $onehot(syndrome);
  assign uncorrectable = syndrome != '0 && !correctable;

  // The host.
  logic taken, partial, reading_q, merging_q;
  logic [ADDR_BITS-1:0] addr_q;
  logic [DATA_BITS/8-1:0] be_q;
  data_t wdata_q, merged;

  assign gnt = !merging_q;
  assign taken = req && gnt;
  assign partial = we && !(&be);
  assign rdata = decoded;
  assign ce = (reading_q || merging_q) && correctable;
  assign ue = (reading_q || merging_q) && uncorrectable;
  always_comb for (int i = 0; i < DATA_BITS; i++) merged[i] = be_q[i/8] ? wdata_q[i] : decoded[i];

  always_ff @(posedge clk or negedge rst_n) begin
    if (!rst_n) begin
      reading_q <= 1'b0;
      merging_q <= 1'b0;
    end else begin
      reading_q <= taken && !we;
      merging_q <= taken && partial;
    end
  end

  always_ff @(posedge clk) begin
    addr_q  <= addr;
    be_q    <= be;
    wdata_q <= wdata;
  end

  // The scrubber reads a word, checks it, and if need be waits for a free cycle to mend it.
  typedef enum logic [1:0] {
    FETCH,
    CHECK,
    MEND
  } visit_e;

  visit_e visit_q;
  logic [ADDR_BITS-1:0] scrub_addr_q;
  data_t mended_q;
  logic port_free, outdated, visit_ends;

  assign port_free = !req && !merging_q;
  assign outdated = taken && we && addr == scrub_addr_q;
  assign scrub_ce = visit_q == CHECK && correctable;
  assign scrub_ue = visit_q == CHECK && uncorrectable;
  assign visit_ends = (visit_q == CHECK && (!correctable || outdated)) || (visit_q == MEND && (port_free || outdated));

  always_ff @(posedge clk or negedge rst_n) begin
    if (!rst_n) begin
      visit_q <= FETCH;
      scrub_addr_q <= '0;
    end else if (visit_ends) begin
      visit_q <= FETCH;
      scrub_addr_q <= scrub_addr_q == ADDR_BITS'(WORDS - 1) ? '0 : scrub_addr_q + 1'b1;
    end else if (visit_q == CHECK) begin
      visit_q <= MEND;
    end else if (visit_q == FETCH && scrub_en && port_free) begin
      visit_q <= CHECK;
    end
  end

  always_ff @(posedge clk) if (visit_q == CHECK) mended_q <= decoded;

  // The RAM's port goes to a merge first, then to the host, then to the scrubber.
  data_t stored;

  assign ram_wdata = {check_of(stored), stored};
  always_comb begin
    if (merging_q) begin
      ram_req  = !uncorrectable;
      ram_we   = 1'b1;
      ram_addr = addr_q;
      stored   = merged;
    end else if (req) begin
      ram_req  = 1'b1;
      ram_we   = we && !partial;
      ram_addr = addr;
      stored   = wdata;
    end else begin
      ram_req  = visit_q == MEND || (visit_q == FETCH && scrub_en);
      ram_we   = visit_q == MEND;
      ram_addr = scrub_addr_q;
      stored   = mended_q;
    end
  end
endmodule
