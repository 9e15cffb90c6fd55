# Four roots on the move. Two meet, and for a moment are one double root.
fractal: {type: newton}
color: {palette: ember}
keyframes:
  - {time: 0, radius: 1.6, roots: [1, i, -1, -i]}
  - {time: 5, roots: [0.8+0.8i, 0.8+0.8i, -1.2, 0.2-i]}
  - {time: 10, roots: [i, 1.3, -1-0.5i, 0]}
overlays:
  - {type: points, fixed_points: 4}
