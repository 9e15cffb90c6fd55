# A dive to radius 1e-20, at a point that `tetrazoom find` located.
# After 7 steps its orbit lands on a repelling cycle of period 1, so there is detail at every
# depth: the picture repeats with each zoom by 1.375 and turn of -76.6 degrees.
fractal: {type: exp}
color: {look: flame}   # `tetrazoom look` lists the others
video: {size: 1080p, fps: 30}
keyframes:
  - {time: 0, center: 1+0i, radius: 2.6}
  # Up to speed, then a steady 1.23 doublings a second, then to rest.
  - {time: 4, radius: 0.4706}
  - {time: 55, radius: 5.525e-20, ease: linear}
  - time: 59
    radius: 1e-20
    center: 0.81687738400038584180796471514142+0.8008928412339775753529882721327i
