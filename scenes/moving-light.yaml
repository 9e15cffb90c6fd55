# The light goes round once, so the video loops. It costs no orbits after the first frame.
fractal: {type: tetration}
color: {look: gold}
keyframes:
  - {time: 0, center: 2.58173546+3.66141505i, radius: 0.02, light: 135}
  - {time: 8, light: 495, ease: linear}
