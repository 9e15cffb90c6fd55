# Cleve Moler's iterated powers fractal: the length of the cycle that c, c^c, c^c^c, … ends in.
# Black is no cycle. Source: C. Moler, "Iterated Powers Fractal".
fractal: {type: tetration, test: cycle, iterations: 2000, tolerance: 1e-4, history: 40}
color: {mode: period, palette: jets}
keyframes:
  - {time: 0, center: 0+0i, radius: 4.5}
  - {time: 10, center: 2.3825+3.7227i, radius: 0.05}
overlays:
  - {type: axes}
  - {type: legend}
