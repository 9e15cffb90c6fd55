# One whole turn of the palette at an even speed, so the video loops without a seam.
fractal: {type: tetration}
color: {palette: aurora, basins: dusk}
keyframes:
  - {time: 0, center: -1.71202583+0.25301435i, radius: 0.02, palette_offset: 0}
  - {time: 10, palette_offset: 1, ease: linear}
