# The fingers of exp z recede as the bailout grows.
fractal: {type: exp}
keyframes:
  - {time: 0, center: 1.6+0i, radius: 2.4, bailout: 1e2}
  - {time: 16, bailout: 1e400}
overlays:
  - {type: caption, text: "bailout {bailout}"}
