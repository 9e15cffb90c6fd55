# One whole turn of the palette at an even speed, so the video loops without a seam.
fractal: {type: tetration}
color: {look: neon, span: 12, cycle: 0.1}
video: {duration: 10}
keyframes:
  - {time: 0, center: -1.71202583+0.25301435i, radius: 0.002}
