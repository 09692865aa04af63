# A tracer carried through a synthetic aquifer by a regional head difference. "Saturation" is its relative concentration.
# A tracer does not change the flow, so frozen streamlines are exact here.
version: 1
name: tracer
seed: 1
grid: { cells: [160, 80], size: [400 m, 200 m], thickness: 10 m }
model:
  type: two-phase
  permeability:
    field: lognormal
    median: { distribution: log-uniform, min: 5 D, max: 20 D }
    sigmaLn: 1
    covariance: { type: matern, smoothness: 1, practicalRange: [90 m, 30 m], azimuth: 70 deg }
  porosity: { distribution: triangular, min: 0.2, mode: 0.25, max: 0.32 }
  viscosity: 1 cP
  relativePermeability: { type: tracer }
  boundaries:
    - { name: upstream, side: west, pressure: 20 kPa }
    - { name: downstream, side: east, pressure: 0 kPa }
times: [1 yr, 3 yr, 10 yr]
method: { type: frost, realizations: 500 }
outputs:
  probes: { fence: [100 m, 100 m], supply-well: [300 m, 100 m] }
  quantiles: [0.1, 0.5, 0.9]
  footprint: { threshold: 0.5 }
