# The top layer (layer 9) of the Sleipner CO2 store, under the surfaces of the Sleipner 2019 Benchmark Model
# (the Sleipner Group, doi:10.11582/2020.00004). The surfaces are not bundled. Put the top of the sand wedge and of the
# thick shale below it in one folder, as layer9_top.zmap and layer9_base.zmap, and run
#   plumecast run sleipner --set dataFolder=FOLDER
# The inflow and the ranges of the properties are illustrative: they are not matched to the seismic surveys.
version: 1
name: sleipner
seed: 1
dataFolder: sleipner-data
grid: { cells: [65, 119], size: [3.25 km, 5.95 km], origin: [436885.1562 m, 6469129.5 m] }
model:
  type: vertical-equilibrium
  caprockDepth:
    field: gaussian
    mean: { file: layer9_top.zmap, unit: m }
    std: 1 m
    covariance: { type: spherical, practicalRange: 500 m }
  baseDepth: { file: layer9_base.zmap, unit: m }
  permeability:
    field: lognormal
    median: { distribution: log-uniform, min: 1.5 D, max: 4 D }
    sigmaLn: 0.4
    covariance: { type: spherical, practicalRange: [1.5 km, 400 m], azimuth: 0 deg }
  porosity: 0.36
  conditions: { pressure: 8.3 MPa, temperature: { distribution: uniform, min: 31 degC, max: 36 degC }, salinity: 0.035 }
  residualSaturation: { injected: 0.21, resident: 0.11 }
  relativePermeability: { injected: 0.75, resident: 0.55 }
  wells: # stands for the chimney through which CO2 rises from the layers below
    - name: feeder
      at: [438460 m, 6471280 m]
      schedule:
        [{ until: 3 yr, rate: 0.04 Mt/yr }, { until: 7 yr, rate: 0.12 Mt/yr }, { until: 11 yr, rate: 0.22 Mt/yr }]
times: [3 yr, 7 yr, 11 yr]
method: { type: monte-carlo, realizations: 200 }
outputs:
  footprint: { threshold: 1 m }
