top: parity_ram
sources: [parity_ram.sv]
defines: {Odd_Parity: 1'b1}
parameters: {MAKER: acme}
clock: clk
host: {request: req, write: we, address: addr, write-data: wdata, read-data: rdata, read-latency: 1, settle: 4}
errors: {uncorrectable: error}
ram: {module: inner_ram, write: we, address: a, write-data: d, read-data: q}
