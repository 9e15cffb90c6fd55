# exp z on [-4, 4]², after "The Exponential Fractal": 500 iterations, bailout 1e10.
# The dots are the fixed points -W_k(-1). The video closes in on the upper one, which repels.
fractal: {type: exp, iterations: 500, bailout: 1e10}
color: {mode: steps, palette: hue, span: 20}
video: {size: 1080x1080}
keyframes:
  - {time: 0, center: 0+0i, radius: 4}
  - {time: 8, center: 0.318131505+1.337235701i, radius: 0.05}
overlays:
  - {type: axes}
  - {type: points, fixed_points: 6}
