# The bailout rises, and the fingers of exp z recede across a landscape.
fractal: exp
color: {look: marble, light: 170, sun: 20, palette: agate}
video: {size: 1080p, fps: 30}
keyframes:
  - {time: 0, center: 2.6+0.4i, radius: 3.6, rotation: -58, tilt: 58, aperture: 0.2, bailout: 1e7}
  - {time: 14, center: 4.5+0.4i, rotation: -112, bailout: 1e3000}
