# Newton's method for z³ - 2z + 2. From the black regions it falls into the cycle 0, 1, 0, 1, ….
fractal: {type: newton, polynomial: [1, 0, -2, 2]}
keyframes:
  - {time: 0, center: 0+0i, radius: 1.3}
  - {time: 8, radius: 0.25}
overlays:
  - {type: points, fixed_points: 3}
  - {type: orbit, from: 0.08+0.06i, steps: 12}
  - {type: legend}
