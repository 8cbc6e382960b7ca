top: ecc_ram
sources: [ecc_ram.sv]
parameters: {WORDS: 48, DATA_BITS: [32, 64]}
clock: clk
reset: "!rst_n"
words: WORDS
code: learn
host:
  request: req
  accept: gnt
  write: we
  address: addr
  write-data: wdata
  byte-enable: be
  read-data: rdata
  read-latency: 1
errors: {corrected: ce, uncorrectable: ue}
scrub: {enable: scrub_en, corrected: scrub_ce, uncorrectable: scrub_ue}
ram:
  request: ram_req
  write: ram_we
  address: ram_addr
  write-data: ram_wdata
  read-data: ram_rdata
  read-latency: 1
