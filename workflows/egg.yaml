# The Egg model (Jansen and others, 2014): a waterflood of a channelled reservoir, with one realization for each
# permeability file. The data are not bundled, and are for non-commercial use only. Get them from
# doi:10.4121/uuid:916c86cd-3558-4672-829a-105c62985ab2, put the PERM files in realizations/ beside the deck, and run
#   plumecast run egg --set dataFolder=FOLDER
version: 1
name: egg
dataFolder: egg-data
grid: { file: Egg_Model_ECL.DATA }
model:
  type: two-phase
  permeability: { files: realizations/PERM*_ECL.INC, property: PERMX }
  permeabilityZ: { files: realizations/PERM*_ECL.INC, property: PERMZ }
  porosity: { file: Egg_Model_ECL.DATA, property: PORO }
  viscosity: { injected: 1 cP, resident: 5 cP }
  relativePermeability: { type: table, file: Egg_Model_ECL.DATA, keyword: SWOF }
  wells: # each is open in all layers; cells are counted from 1, as in the deck
    - &injector { name: INJECT1, cell: [5, 57], radius: 0.1 m, rate: 79.5 m3/day, maxPressure: 420 bar }
    - { <<: *injector, name: INJECT2, cell: [30, 53] }
    - { <<: *injector, name: INJECT3, cell: [2, 35] }
    - { <<: *injector, name: INJECT4, cell: [27, 29] }
    - { <<: *injector, name: INJECT5, cell: [50, 35] }
    - { <<: *injector, name: INJECT6, cell: [8, 9] }
    - { <<: *injector, name: INJECT7, cell: [32, 2] }
    - { <<: *injector, name: INJECT8, cell: [57, 6] }
    - &producer { name: PROD1, type: producer, cell: [16, 43], radius: 0.1 m, pressure: 395 bar }
    - { <<: *producer, name: PROD2, cell: [35, 40] }
    - { <<: *producer, name: PROD3, cell: [23, 16] }
    - { <<: *producer, name: PROD4, cell: [43, 18] }
times: [900 day, 1800 day, 3600 day]
method: { type: monte-carlo, realizations: 20 }
outputs:
  probes: { middle: [244 m, 172 m, 4014 m] }
