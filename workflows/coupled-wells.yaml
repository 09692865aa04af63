# Can a slanted well deliver its CO2 without passing the fracture limit? The rock is synthetic.
# The well follows White, Bacon, White and Zhang (2013): it injects at its rate until the pressure limit holds it back.
version: 1
name: coupled-wells
seed: 1
grid:
  spacing: # fine round the injector, coarse far away
    x: [3*800 m, 2*400 m, 2*200 m, 8*100 m, 2*200 m, 2*400 m, 3*800 m]
    y: [3*800 m, 2*400 m, 2*200 m, 8*100 m, 2*200 m, 2*400 m, 3*800 m]
    z: [6*10 m]
  origin: [-4 km, -4 km, 1800 m]
model:
  type: single-phase
  permeability:
    field: lognormal
    median: { distribution: lognormal, median: 60 mD, sigmaLn: 0.4 }
    sigmaLn: 0.8
    covariance: { type: spherical, practicalRange: [2 km, 2 km, 20 m] }
  permeabilityZ: { ratio: { distribution: log-uniform, min: 0.02, max: 0.3 } }
  porosity: 0.2
  viscosity: 0.5 cP
  compressibility: 1e-4 1/bar
  density: { injected: 700 kg/m3, resident: 1030 kg/m3 }
  initialPressure: 185 bar
  timeSteps: 40
  boundaries:
    - { name: aquifer, side: east, pressure: 185 bar }
  wells:
    - name: I1
      trajectory: [[-250 m, -50 m, 1800 m], [-50 m, 0 m, 1835 m], [250 m, 50 m, 1855 m]]
      skin: { distribution: uniform, min: 0, max: 4 }
      maxPressure: { distribution: triangular, min: 250 bar, mode: 270 bar, max: 280 bar }
      schedule:
        - { until: 2 yr, rate: 0.3 Mt/yr }
        - { until: 15 yr, rate: 0.8 Mt/yr }
    - {
        name: relief,
        type: producer,
        at: [-2800 m, 0 m],
        rate: 800 m3/day,
        minPressure: 180 bar,
        from: 5 yr,
        until: 15 yr,
      }
times: [2 yr, 5 yr, 15 yr, 20 yr]
method: { type: monte-carlo, realizations: 200 }
outputs:
  probes: { old-well: [1000 m, 1400 m, 1805 m] }
  exceedance: { overpressure: [20 bar] }
