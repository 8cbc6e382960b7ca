// A bench with its own SEC-DED logic in front of two bare macros, and beside them a wide macro with ECC inside.
module bench;
  timeunit 1ns; timeprecision 1ps;

  localparam longint unsigned HOUR = 64'd3600 * 1000 * 1000 * 1000;

  logic clk = 0, ce = 0, we = 0;
  logic [7:0] addr;
  logic [38:0] wcode, plain_code, interleaved_code;
  logic [127:0] wdata, wmask = '1, rdata;
  logic corrected, uncorrectable;

  // Bare cells have no flags.
  // verilator lint_off PINCONNECTEMPTY
  // snippet: macro
  scrubjay_sram #(.WORDS(256), .WIDTH(39), .SETTINGS("memory.interleave=4")) interleaved (
      .clk, .ce, .we, .addr, .wdata(wcode), .wmask('1), .rdata(interleaved_code), .corrected(), .uncorrectable());
  // end snippet
  scrubjay_sram #(.WORDS(256), .WIDTH(39)) plain (
      .clk, .ce, .we, .addr, .wdata(wcode), .wmask('1), .rdata(plain_code), .corrected(), .uncorrectable());
  // verilator lint_on PINCONNECTEMPTY
  scrubjay_sram #(
      .WORDS(256), .WIDTH(128), .CODE("hsiao:128"), .SETTINGS("scrub.policy=patrol; scrub.period=1 h")
  ) wide (.*);

  // Extended Hamming: check bits at the powers of two, and the parity of the whole at position 0.
  function automatic logic [5:0] syndrome(logic [38:0] code);
    syndrome = 0;
    for (int i = 1; i < 39; i++) if (code[i]) syndrome ^= 6'(i);
  endfunction

  function automatic logic [38:0] encode(logic [31:0] data);
    logic [5:0] checks;
    int next = 0;
    encode = 0;
    for (int i = 3; i < 39; i++) begin
      if ((i & (i - 1)) != 0) begin
        encode[i] = data[next];
        next += 1;
      end
    end
    checks = syndrome(encode);
    for (int i = 0; i < 6; i++) encode[1<<i] = checks[i];
    encode[0] = ^encode;
  endfunction

  function automatic logic [31:0] pattern(int word);
    return 32'h9E3779B9 * (word + 1);
  endfunction

  function automatic string outcome(logic [38:0] code, int word);
    if (^code) return (code ^ 39'b1 << syndrome(code)) == encode(pattern(word)) ? "corrected" : "wrong";
    if (syndrome(code) != 0) return "flagged";
    return code == encode(pattern(word)) ? "clean" : "wrong";
  endfunction

  task automatic cycle(logic writing, int word);
    {ce, we, addr} = {1'b1, writing, 8'(word % 256)};
    wcode = encode(pattern(word));
    #5 clk = 1;
    #5 clk = 0;
  endtask

  function automatic void ok(string what, logic holds);
    if (!holds) $fatal(1, "FAILED  %s", what);
    $display("ok      %s", what);
  endfunction

  initial begin
    int in_plain[string], in_interleaved[string];
    for (int word = 0; word < 256; word++) begin
      wdata = {4{pattern(word)}};
      cycle(1, word);
    end

    // snippet: strike
    plain.strike_word(20, 7, 2, 2);  // from cell 7 of word 20: 2 columns by 2 rows
    interleaved.strike_word(20, 7, 2, 2);
    // end snippet
    for (int word = 0; word < 256; word++) begin
      cycle(0, word);
      in_plain[outcome(plain_code, word)] += 1;
      in_interleaved[outcome(interleaved_code, word)] += 1;
    end
    ok("side by side, a 2 by 2 strike leaves two words that the design can only flag",
       in_plain["flagged"] == 2 && in_plain["clean"] == 254);
    ok("interleaved by 4, it leaves four that the design corrects",
       in_interleaved["corrected"] == 4 && in_interleaved["clean"] == 252);

    plain.stick(3, 38, encode(pattern(3)) >> 38 == 0 ? 1 : 0);
    cycle(1, 3);
    cycle(0, 3);
    ok("a write does not cure a stuck cell", outcome(plain_code, 3) == "corrected");

    wide.flip(9, 100);
    cycle(0, 9);
    ok("the macro with ECC corrects one flip", rdata == {4{pattern(9)}} && corrected && !uncorrectable);
    wide.age(HOUR);
    cycle(0, 9);
    ok("and an hour later its patrol has mended the word", rdata == {4{pattern(9)}} && !corrected);
    {wdata, wmask} = {128'hAB << 64, 128'hFF << 64};
    cycle(1, 9);
    cycle(0, 9);
    ok("a masked write changes one byte", rdata == ({4{pattern(9)}} & ~wmask | wdata));
    wide.strike_word(9, 0, 2, 1);
    cycle(0, 9);
    ok("two flips raise the other flag", uncorrectable && !corrected);

    $display("the bench passed");
    $finish;
  end
endmodule
