# The tetration fractal with Aghdaii's settings.
fractal: {type: tetration, bailout: 1e4}
color: {mode: steps, palette: inferno_r, span: 64}
video: {size: 2000x2000}
keyframes:
  - {time: 0, center: 0+0i, radius: 5, iterations: 32}
  - {time: 6, center: -0.4+0i, radius: 1.5}
