# One whole turn of the palette at an even speed, so the video loops without a seam.
fractal: {type: tetration}
color: {palette: aurora, span: 12}
keyframes:
  - {time: 0, center: -1.71202583+0.25301435i, radius: 0.002, palette_offset: 0}
  - {time: 10, palette_offset: 1, ease: linear}
