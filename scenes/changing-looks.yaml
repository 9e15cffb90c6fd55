# One dive through four looks, with a flash at the cut and a fade to black.
fractal: {type: tetration}
color: {look: engraving}
keyframes:
  - {time: 0, center: -0.40097165761939+1.33797281940452i, radius: 4e-3}
  - {time: 3, look: engraving}
  - {time: 5, look: watercolor}
  - {time: 8, look: watercolor}
  - {time: 10, look: glass}
  - {time: 13.8, exposure: 0}
  - {time: 14, look: veins, exposure: 3, ease: hold}
  - {time: 15, exposure: 0}
  - {time: 18, exposure: 0}
  - {time: 20, radius: 4e-6, rotation: 120, exposure: -12}
