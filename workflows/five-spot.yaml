# A quarter of a five-spot pattern in random rock, after Ibrahima, Tchelepi and Meyer (2017), section 4.
# Fluid enters at the south-west corner and leaves at the north-east one, under a fixed pressure drop.
version: 1
name: five-spot
units: none
seed: 1
grid: { cells: [128, 128], size: [1, 1] }
model:
  type: two-phase
  permeability:
    field: lognormal
    median: 1
    sigmaLn: 1
    covariance: { type: exponential, integralScale: [0.1, 0.1] }
  porosity: 0.3
  viscosity: { injected: 2, resident: 8 }
  relativePermeability: { type: corey, exponent: { injected: 2, resident: 2 } }
  boundaries: # a box opens the outer faces whose centres it holds; the rest of the outline is closed
    - { name: injector, box: { x: [0, 0.015625], y: [0, 0.015625] }, pressure: 8 }
    - { name: producer, box: { x: [0.984375, 1], y: [0.984375, 1] }, pressure: 0 }
times: [0.5, 1, 1.5, 2]
method: { type: frost, realizations: 1000 }
outputs:
  probes: { near: [0.25, 0.25], centre: [0.5, 0.5], far: [0.75, 0.75], flank: [0.25, 0.75] }
  quantiles: [0.1, 0.5, 0.9]
  footprint: { threshold: 0.05 }
