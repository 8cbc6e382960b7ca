# A 64 KiB SRAM that takes about 64 strikes a day.
memory:
  size: 64 KiB
  code: hsiao:32
faults:
  - type: strike
    rate: 1e-4 /cell/day
scrub:
  policy: patrol
  period: 1 h
mission: 30 d
seed: 1
