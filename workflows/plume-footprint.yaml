# How far does groundwater carry the CO2 from a line of wells before it is all trapped? The basin is synthetic.
# The model is the closed form of MacMinn and Juanes (2009); add `solution: numerical` to let buoyancy spread the plume.
version: 1
name: plume-footprint
seed: 1
grid: { cells: [200], size: [500 km], origin: [-100 km] } # only for profiles and probes; the wells are at x = 0
model:
  type: plume-footprint
  injection: { rate: 100 Mt/yr, until: 30 yr, length: 100 km }
  permeability: { distribution: lognormal, median: 80 mD, sigmaLn: 0.4 }
  porosity: { distribution: triangular, min: 0.15, mode: 0.2, max: 0.25 }
  thickness: { distribution: uniform, min: 60 m, max: 120 m }
  residualSaturation:
    injected: { distribution: uniform, min: 0.2, max: 0.35 }
    resident: { distribution: uniform, min: 0.3, max: 0.45 }
  relativePermeability: { injected: { distribution: uniform, min: 0.55, max: 0.9 } }
  conditions: # give densities and viscosities
    depth: { distribution: uniform, min: 1300 m, max: 1700 m }
    surfaceTemperature: 12 degC
    temperatureGradient: { distribution: normal, mean: 30 K/km, std: 3 K/km }
    salinity: { distribution: uniform, min: 5 %, max: 15 % }
  regionalFlow: { velocity: { distribution: log-uniform, min: 0.1 m/yr, max: 0.6 m/yr } }
  reachThickness: 1 m
  aquiferLength: 300 km
times: [30 yr, 1000 yr, 10000 yr]
method: { type: monte-carlo, realizations: 2000 }
outputs:
  probes: { fault: [41 km] }
  exceedance: { mobileThickness: [1 m] }
