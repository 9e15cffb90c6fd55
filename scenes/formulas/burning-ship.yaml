# The Burning Ship, turned upright, and the largest of the small ships on its axis.
fractal: {formula: "(abs(re(z)) + i*abs(im(z)))^2 + c"}
color: {look: gold}
keyframes:
  - {time: 0, center: -0.4-0.6i, radius: 1.4, rotation: 180}
  - {time: 8, center: -1.76-0.034i, radius: 0.05}
  - {time: 14, center: -1.7755-0.0525i, radius: 0.006}
