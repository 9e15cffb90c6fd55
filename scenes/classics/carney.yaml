# Carney's Newton fractal: z³ - 1 after five iterations, coloured by the nearest root.
# The video then adds iterations.
fractal: {type: newton, polynomial: [1, 0, 0, -1], iterations: 5}
color: {palette: brg_r, shading: false}
video: {size: 4000x4000, samples: 1, fps: 2}
keyframes:
  - {time: 0, center: 0+0i, radius: 1, iterations: 5}
  - {time: 6, iterations: 17, ease: linear}
