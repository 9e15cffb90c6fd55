fractal: {formula: "z^2 + k/z + c", z0: "k^(1/3)", parameters: {k: 0.1}}
keyframes:
  - {time: 0, center: 0, radius: 2}
  - {time: 2, parameters: {k: [0, 0.3]}}
