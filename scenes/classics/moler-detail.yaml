# Moler's view: 401 by 401 points, 1e-5 apart. The north-west corner has period 16.
# Source: C. Moler, "Iterated Powers Fractal". The video turns the palette.
fractal: {type: tetration, test: cycle, iterations: 2000, tolerance: 1e-4, history: 40}
color: {mode: period, palette: jets}
video: {size: 401x401, samples: 1, codec: vp9}   # h264 takes only even sizes
keyframes:
  - {time: 0, center: 2.3825+3.7227i, radius: 0.002005, palette_offset: 0}
  - {time: 8, palette_offset: 1, ease: linear}
