# First write the codec: scrubjay export --code hsiao:32 --out target
top: pipelined_ram
sources: [target/hsiao_32_enc.v, target/hsiao_32_dec.v, two_port_ram.sv, pipelined_ram.sv]
clock: clk
reset: rst
tie: {bypass_ecc: 0}
words: WORDS
code: hsiao:32
host:
  request: valid
  accept: "!hold"
  write: write
  address: {pin: byte_address, unit: byte}
  write-data: write_data
  byte-enable: strobes
  read-data: read_data
  read-valid: read_valid
errors:
  corrected: error[0]
  uncorrectable: error[1]
scrub:
  corrected: scrub_error[0]
  uncorrectable: scrub_error[1]
ram:
  module: two_port_ram
  read: enable[0]
  read-address: address[0]
  read-data: read_data[0]
  write: enable[1]
  address: address[1]
  write-data: write_data[1]
  byte-enable: write_lanes[1]
