top: buffered_ram
sources: [target/odd_enc.v, target/odd_dec.v, buffered_ram.sv]
clock: "!clk_n"
reset: {pin: reset, cycles: 1, wait: 2}
host:
  read: "!request.read_n"
  write: "!request.write_n"
  address: request.word
  write-data: request.data
  byte-enable: request.bytes[1:0]
  read-data: data
  read-valid: done
  settle: 16
errors: {corrected: fixed, uncorrectable: broken}
scrub: {}
ram:
  read-address: ram_read_address
  read-data: ram_out
  read-latency: 0
  write: ram_write
  address: ram_address
  write-data: ram_in
