# The tower 1, c, c^c, … spirals into its fixed point. The curve joins it at every real height,
# by Schröder's equation.
fractal: {type: tetration, plane: dynamic}
keyframes:
  - {time: 0, center: 0.8+0.7i, radius: 1.6, c: 1+1.45i}
  - {time: 8, c: 1.75+1.2i}
overlays:
  - {type: axes}
  - {type: orbit, steps: 40, smooth: true}
  - {type: caption, text: "c = {c}", position: top_right}
