# One injector and two producers in a layered sand, in map coordinates. Permeability and porosity are conditioned on
# synthetic cores from 12 wells, and are correlated with each other. See docs/geostatistics.md.
version: 1
name: conditioned-3d
seed: 1
grid: { cells: [32, 24, 10], size: [800 m, 600 m, 20 m], origin: [452000 m, 6780000 m, 1500 m] }
model:
  type: two-phase
  permeability:
    field: lognormal
    median: 200 mD
    sigmaLn: 1
    covariance: &layered { type: exponential, practicalRange: [400 m, 400 m, 10 m] }
    condition: { file: data/synthetic-cores.csv, column: permeability } # exact; the heading gives the unit
  porosity:
    field: gaussian
    mean: 0.21
    std: 0.025
    covariance: *layered
    correlation: { with: permeability, coefficient: 0.8 }
    condition: { file: data/synthetic-cores.csv, column: porosity, error: 0.5 % }
  viscosity: { injected: 0.3 cP, resident: 0.6 cP }
  relativePermeability: { type: corey, exponent: 2 }
  wells:
    - { name: I1, at: [452112 m, 6780287 m], rate: 500 m3/day, maxPressure: 300 bar }
    - { name: P1, type: producer, at: [452712 m, 6780112 m], pressure: 200 bar }
    - { name: P2, type: producer, at: [452712 m, 6780487 m], pressure: 200 bar }
times: [1 yr, 3 yr, 6 yr]
method: { type: frost, realizations: 200, pilots: 20 }
outputs:
  probes: { upper: [452387 m, 6780287 m, 1503 m], lower: [452387 m, 6780287 m, 1517 m] }
  quantiles: [0.1, 0.5, 0.9]
  footprint: { threshold: 0.05 }
