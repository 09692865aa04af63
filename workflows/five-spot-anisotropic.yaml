# The quarter five-spot in rock with long north-south streaks, after Ibrahima, Tchelepi and Meyer (2017), section 5.
# The range along y is longer than the domain.
version: 1
name: five-spot-anisotropic
units: none
seed: 1
grid: { cells: [128, 128], size: [1, 1] }
model:
  type: two-phase
  permeability:
    field: lognormal
    median: 1
    sigmaLn: 1.224744871 # a variance of 1.5
    covariance: { type: exponential, practicalRange: [0.078125, 1.5625] } # 10 and 200 cells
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
