# The Mandelbrot set with three pairs of external rays. The inset shows the orbit of 0 for the marked c.
fractal: {type: quadratic}
color: {palette: glacier}
keyframes:
  - {time: 0, center: -0.45+0i, radius: 1.25}
  - {time: 10, center: -0.1010963638+0.9562865108i, radius: 0.01}
overlays:
  - {type: rays, angles: [1/3, 2/3, 1/7, 2/7, 5/7, 6/7], color: gold}
  - {type: orbit, from: -0.1+0.62i, steps: 40, color: tomato}
