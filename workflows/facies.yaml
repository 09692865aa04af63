# A flood through sand bodies that trend east-north-east, with silt at their margins and shale between them.
# The facies honour 20 synthetic wells, and each has its own permeability and porosity. See docs/geostatistics.md.
version: 1
name: facies
seed: 1
grid: { cells: [100, 60], size: [2000 m, 1200 m], thickness: 20 m }
model:
  type: two-phase
  permeability:
    facies:
      types: # each borders on its neighbours in this list; the one without a proportion takes the rest
        - { name: shale, proportion: { distribution: uniform, min: 0.2, max: 0.3 } }
        - { name: silt, proportion: 0.25 }
        - { name: sand }
      covariance: { type: matern, smoothness: 1.5, practicalRange: [700 m, 200 m], azimuth: 70 deg }
      condition: { file: data/synthetic-facies.csv, column: facies }
    byFacies:
      shale: 1 mD
      silt: { distribution: lognormal, median: 30 mD, sigmaLn: 0.3 }
      sand:
        field: lognormal
        median: 500 mD
        sigmaLn: 0.6
        covariance: { type: exponential, practicalRange: 300 m }
  porosity:
    facies: { sameAs: permeability }
    byFacies:
      shale: 0.08
      silt: 0.15
      sand:
        field: gaussian
        mean: 0.25
        std: 0.02
        covariance: { type: exponential, practicalRange: 300 m }
        correlation: { with: permeability, coefficient: 0.8 }
  viscosity: { injected: 0.3 cP, resident: 0.6 cP }
  relativePermeability: { type: corey, exponent: 2 }
  boundaries:
    - { name: inlet, side: west, rate: 600 m3/day }
    - { name: outlet, side: east, pressure: 150 bar }
times: [5 yr, 10 yr, 20 yr]
method: { type: frost, realizations: 300, pilots: 30 }
outputs:
  probes: { near: [400 m, 600 m], centre: [1000 m, 600 m], far: [1600 m, 600 m] }
  quantiles: [0.1, 0.5, 0.9]
  footprint: { threshold: 0.05 }
