# Level sets of escape time outside and of attraction time inside, with their level curves.
fractal: {type: quadratic, bailout: 4}
color: {mode: steps, palette: gilt, span: 14, inside: time, curves: true}
keyframes:
  - {time: 0, center: -0.65+0i, radius: 1.25}
  - {time: 6, center: -0.16+0.9i, radius: 0.3}
