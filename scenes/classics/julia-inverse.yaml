# A Julia set by the modified inverse iteration method, with Jung's backward orbit of 0.
# c starts at the root of the period-3 bulb. After Wikibooks, "Fractals", and W. Jung.
fractal: {type: quadratic, plane: dynamic, method: hits}   # or random, tree, derivative
keyframes:
  - {time: 0, radius: 1.25, c: {angle: 1/3}}
  - {time: 8, c: {angle: 1/2}}
overlays:
  - {type: orbit, from: 0, steps: 30, direction: backward, branch: adjusted, color: deepskyblue}
