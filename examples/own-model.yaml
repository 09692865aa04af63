# A model of your own, named by the path of its module. See docs/extending.md.
version: 1
model:
  type: ./radial-plume.mjs
  rate: 2000 m3/day
  porosity: { distribution: uniform, min: 0.15, max: 0.25 }
  thickness: { distribution: lognormal, median: 50 m, sigmaLn: 0.2 }
times: [1 yr, 10 yr]
method: { type: monte-carlo, realizations: 1000 }
