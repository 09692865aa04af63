# A flood along a section of level beds, whose permeabilities a sampler of your own draws. See docs/extending.md.
version: 1
grid: { cells: [20, 1, 10], size: [200 m, 10 m, 20 m], origin: [0, 0, 1500 m] }
model:
  type: two-phase
  permeability:
    sampler: ./beds.mjs
    median: { distribution: log-uniform, min: 100 mD, max: 400 mD }
    sigmaLn: 0.8
    bedThickness: 4 m
  porosity: 0.2
  viscosity: 1 cP
  relativePermeability: { type: tracer }
  boundaries:
    - { name: inlet, side: west, pressure: 5 bar }
    - { name: outlet, side: east, pressure: 0 }
times: [0.5 yr, 2 yr]
method: { type: monte-carlo, realizations: 200 }
