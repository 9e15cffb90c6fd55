# Douady's rabbit. The rays at 1/7, 2/7 and 4/7 land together on its α fixed point.
fractal: {type: quadratic, plane: dynamic, c: -0.122561166876654+0.744861766619744i}
color: {palette: ember}
keyframes:
  - {time: 0, center: 0+0i, radius: 1.25}
  - {time: 8, center: -0.276337623593117+0.479727984309395i, radius: 0.1}
overlays:
  - {type: rays, angles: [1/7, 2/7, 4/7]}
  - {type: points, at: [-0.276337623593117+0.479727984309395i], labels: [α]}
