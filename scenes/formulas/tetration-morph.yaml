# A keyframed parameter turns tetration into c^z + 0.1*z and back, so the video loops.
fractal: {formula: "c^z + k*z", z0: 1}
color: {look: marble}
video: {size: 720p}
keyframes:
  - {time: 0, center: -0.3, radius: 2.6, parameters: {k: 0}}
  - {time: 5, parameters: {k: 0.1}}
  - {time: 10, parameters: {k: 0}}
