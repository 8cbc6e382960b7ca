# A small big-endian memory of 3-bit cells that takes 20 strikes in its first day.
# Two of them meet in a word between visits with a chance of 20²/2 / 16,384 / 1,440, below 1 in 100,000.
memory:
  size: 64 KiB
  code: ip-daec:32
  byte-order: big
faults:
  - type: strike
    count: 20
scrub:
  policy: patrol
  period: 1 min
mission: 1 d
seed: 1
