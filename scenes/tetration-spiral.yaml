# Into a spiral: a Misiurewicz point whose cycle only just repels.
fractal: {type: tetration}
color: {look: marble}
keyframes:
  - {time: 0, center: -0.40097165761939+1.33797281940452i, radius: 4e-3, rotation: 0}
  - {time: 20, radius: 4e-6, rotation: 120}
