# The tetration fractal with Aghdaii's settings. The video then raises the bailout.
fractal: {type: tetration, iterations: 32, bailout: 1e4}
color: {mode: steps, palette: inferno_r}
video: {size: 2000x2000, samples: 1}
keyframes:
  - {time: 0, center: 0+0i, radius: 5, bailout: 1e4}
  - {time: 6, bailout: 1e40}
