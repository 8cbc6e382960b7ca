// A single-port synchronous SRAM macro whose cells are Scrubjay's. Compile scrubjay_dpi.c with it.
//
// An access is taken at a rising edge where `ce` is high. Read data and flags come after that edge, and stay until the
// next access. A write changes the bits that `wmask` has, and leaves `rdata` alone. The memory's clock follows $time.
module scrubjay_sram #(
    parameter longint unsigned WORDS = 1024,
    parameter int WIDTH = 39,
    // Empty for bare cells, behind the design's own ECC logic. Or a code of WIDTH data bits, for a macro with ECC inside.
    parameter string CODE = "",
    // A scenario file for the layout, the faults and the scrubbing. Its size and code give way to those above.
    parameter string SCENARIO = "",
    // Keys of a scenario, with semicolons between them: "memory.interleave=4; seed=7".
    parameter string SETTINGS = "",
    localparam int ADDRESS_BITS = WORDS > 1 ? $clog2(WORDS) : 1
) (
    input  logic                    clk,
    input  logic                    ce,
    input  logic                    we,
    input  logic [ADDRESS_BITS-1:0] addr,
    input  logic [       WIDTH-1:0] wdata,
    input  logic [       WIDTH-1:0] wmask,
    output logic [       WIDTH-1:0] rdata,
    // Of a read or a masked write, with a CODE.
    output logic                    corrected,
    output logic                    uncorrectable
);
  timeunit 1ns; timeprecision 1ps;

  localparam int LIMBS = (WIDTH + 63) / 64;

  import "DPI-C" function int scrubjay_dpi_open(string scenario, string code, string settings, output chandle memory);
  import "DPI-C" function int scrubjay_dpi_close(chandle memory);
  import "DPI-C" function string scrubjay_dpi_last_error();
  import "DPI-C" function int scrubjay_dpi_data_bits(chandle memory);
  import "DPI-C" function int scrubjay_dpi_advance_to(chandle memory, longint unsigned nanos);
  import "DPI-C" function int scrubjay_dpi_read(chandle memory, longint unsigned word, output longint unsigned data[]);
  import "DPI-C" function int scrubjay_dpi_write(
    chandle memory, longint unsigned word, longint unsigned data[], longint unsigned mask[], bit whole);
  import "DPI-C" function int scrubjay_dpi_flip(chandle memory, longint unsigned word, int unsigned position);
  import "DPI-C" function int scrubjay_dpi_cell_of(
    chandle memory, longint unsigned word, int unsigned index, output int bank, output longint row, output int column);
  import "DPI-C" function int scrubjay_dpi_strike(
    chandle memory, int bank, longint row, int column, int unsigned columns, int unsigned rows, int levels);
  import "DPI-C" function int scrubjay_dpi_stick(chandle memory, int bank, longint row, int column, int level);

  function automatic void check(int status);
    if (status < 0) $fatal(1, "%m: %s", scrubjay_dpi_last_error());
  endfunction

  function automatic chandle open();
    string code = CODE != "" ? CODE : $sformatf("none:%0d", WIDTH);
    chandle opened;
    check(scrubjay_dpi_open(
          SCENARIO, code, $sformatf("memory.code=%s; memory.words=%0d; %s", code, WORDS, SETTINGS), opened));
    if (scrubjay_dpi_data_bits(opened) != WIDTH) $fatal(1, "%m: %s does not have %0d data bits", code, WIDTH);
    return opened;
  endfunction

  // Variables get their first values before any process runs, so a bench may inject at time 0.
  chandle memory = open();
  longint unsigned skipped_nanos = 0;

  final check(scrubjay_dpi_close(memory));

  function automatic void catch_up();
    check(scrubjay_dpi_advance_to(memory, $time + skipped_nanos));
  endfunction

  always @(posedge clk) begin : access
    longint unsigned data[LIMBS], mask[LIMBS];
    int status;
    if (ce) begin
      catch_up();
      // These are the block's own variables, which nothing else reads.
      // verilator lint_off BLKSEQ
      if (we) begin
        for (int i = 0; i < LIMBS; i++) begin
          data[i] = 64'((64 * LIMBS)'(wdata) >> 64 * i);
          mask[i] = 64'((64 * LIMBS)'(wmask) >> 64 * i);
        end
        status = wmask == '0 ? 0 : scrubjay_dpi_write(memory, 64'(addr), data, mask, &wmask);
      end else begin
        status = scrubjay_dpi_read(memory, 64'(addr), data);
        rdata <= joined(data);
      end
      // verilator lint_on BLKSEQ
      check(status);
      corrected <= status == 1;
      uncorrectable <= status == 2;
    end
  end

  function automatic logic [WIDTH-1:0] joined(longint unsigned limbs[LIMBS]);
    joined = '0;
    for (int i = 0; i < LIMBS; i++) joined |= WIDTH'((64 * LIMBS)'(limbs[i]) << 64 * i);
  endfunction

  // ---- For the bench

  // Lets time pass in the memory alone, with its faults and scrubbing. Hours would take too many cycles.
  function automatic void age(longint unsigned nanos);
    skipped_nanos += nanos;
    catch_up();
  endfunction

  function automatic void flip(longint unsigned word, int unsigned position);
    catch_up();
    check(scrubjay_dpi_flip(memory, word, position));
  endfunction

  // Upsets a rectangle of the physical array, from a cell to higher columns and rows. Multilevel cells move by `levels`.
  function automatic void strike(int bank, longint row, int column, int unsigned columns, int unsigned rows, int levels);
    catch_up();
    check(scrubjay_dpi_strike(memory, bank, row, column, columns, rows, levels));
  endfunction

  // The same, from a cell of a word.
  function automatic void strike_word(longint unsigned word, int unsigned index, int unsigned columns, int unsigned rows);
    int bank, column;
    longint row;
    check(scrubjay_dpi_cell_of(memory, word, index, bank, row, column));
    strike(bank, row, column, columns, rows, -1);
  endfunction

  // Makes a cell of a word read as one level from now on.
  function automatic void stick(longint unsigned word, int unsigned index, int level);
    int bank, column;
    longint row;
    catch_up();
    check(scrubjay_dpi_cell_of(memory, word, index, bank, row, column));
    check(scrubjay_dpi_stick(memory, bank, row, column, level));
  endfunction
endmodule
