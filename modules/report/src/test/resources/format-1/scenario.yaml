# The scenario behind the other files here. It uses every part that has state.
title: Stored files, format 1
memory: {words: 64, code: "ip-daec:32", interleave: 2, spare-words: 2, power-up: random-data, ground-truth: true, log-capacity: 8}
controller: {on-uncorrectable: poison, spare-after: 50}
environment: saa
faults:
  - {type: strike, rate: 1e-4 /cell/day, shape: sram-65nm-protons, shift: {magnitudes: {1: 3, 2: 1}, down: 60%}}
  - {type: ion, preset: sram-65nm, let: 5, flux: 1e-3 /cm2/s}
  - {type: drift, preset: phase-change, thresholds: tracking}
  - {type: stuck, count: 2, intermittent: {mean-on: 1 h, mean-off: 1 h}}
scrub: {policy: adaptive, period: 1 min}
energy: {read: 10 pJ, write: 12 pJ}
mission: 1 h
trials: 20
seed: 7
