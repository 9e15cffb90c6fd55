# The fingers of exp z recede as the bailout grows.
fractal: {type: exp}
keyframes:
  - {time: 0, center: 0.6+0i, radius: 2.2, bailout: 1e2}
  - {time: 16, bailout: 1e400}
overlays:
  - {type: caption, text: "bailout {bailout}"}
