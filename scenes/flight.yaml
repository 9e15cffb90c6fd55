# The camera tilts, and flies low between the petals.
fractal: tetration
color: {look: marble, light: 155, sun: 22}
video: {size: 1080p, fps: 30}
keyframes:
  - {time: 0, center: 2.58173546+3.66141505i, radius: 0.1, rotation: -20, tilt: 0, aperture: 0}
  - {time: 6, tilt: 58, aperture: 0.3}
  - {time: 16, radius: 1e-4, rotation: 70}
