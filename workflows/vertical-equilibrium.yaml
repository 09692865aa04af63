# A synthetic storage site: CO2 is injected below a dome on a gentle slope, and then migrates up-dip for centuries.
# Will it cross the lease line or reach an old well, and how large is the area of review? See docs/risk.md.
version: 1
name: vertical-equilibrium
seed: 1
grid:
  spacing: # the plume stays in the 150 m cells; the coarse ones round them carry the pressure far enough
    x:
      [
        40 km,
        24 km,
        14 km,
        8 km,
        4*4 km,
        3*2 km,
        2*1 km,
        2*500 m,
        2*250 m,
        90*150 m,
        2*250 m,
        2*500 m,
        2*1 km,
        3*2 km,
        4*4 km,
        8 km,
        14 km,
        24 km,
        40 km,
      ]
    y:
      [
        40 km,
        24 km,
        14 km,
        8 km,
        4*4 km,
        3*2 km,
        2*1 km,
        2*500 m,
        2*250 m,
        50*150 m,
        2*250 m,
        2*500 m,
        2*1 km,
        3*2 km,
        4*4 km,
        8 km,
        14 km,
        24 km,
        40 km,
      ]
  origin: [385 km, 6084.75 km]
model:
  type: vertical-equilibrium
  caprockDepth: # the mapped surface, and the roughness that the seismic survey cannot see
    field: gaussian
    mean: { file: data/synthetic-dome.asc, unit: m, coordinateUnit: m, extend: true }
    std: 2 m
    covariance: { type: spherical, practicalRange: 1.5 km }
  dip: { angle: { distribution: uniform, min: 0.4 deg, max: 0.7 deg }, azimuth: 270 deg }
  thickness: 50 m
  permeability:
    field: lognormal
    median: { distribution: lognormal, median: 130 mD, sigmaLn: 0.3 }
    sigmaLn: 0.6
    covariance: { type: exponential, practicalRange: [3 km, 1 km], azimuth: 70 deg }
  porosity: { distribution: triangular, min: 0.17, mode: 0.2, max: 0.25 }
  conditions: { pressure: 15 MPa, temperature: { distribution: uniform, min: 45 degC, max: 55 degC }, salinity: 0.08 }
  residualSaturation: { injected: { distribution: uniform, min: 0.12, max: 0.28 }, resident: 0.3 }
  relativePermeability: { injected: 0.6, resident: 0.4 }
  compressibility: { rock: 5e-4 1/MPa }
  dissolution: { rate: { distribution: log-uniform, min: 0.05 kg/(m2 yr), max: 0.5 kg/(m2 yr) } }
  wells: [{ name: I1, at: [500 km, 6200.05 km], rate: 0.5 Mt/yr, until: 20 yr }]
times: [20 yr, 100 yr, 300 yr]
method: { type: monte-carlo, realizations: 150 }
outputs:
  footprint:
    threshold: 0.5 m
    boundary: { file: data/synthetic-lease.geojson, coordinateUnit: m }
    points: { file: data/synthetic-old-wells.csv }
  areaOfReview:
    injectionZone: { depth: 1500 m, density: 1050 kg/m3 }
    drinkingWater: { depth: 300 m, density: 1000 kg/m3 }
