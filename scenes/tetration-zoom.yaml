# From the whole tetration fractal down to a Misiurewicz point, which has detail at every depth.
fractal: {type: tetration}
color: {look: marble}
keyframes:
  - {time: 0, center: 0.6+0.9i, radius: 3.4, rotation: 0}
  - {time: 20, center: 2.58173546+3.66141505i, radius: 1e-6, rotation: 60}
