# A dive to radius 1e-100, at a point that `tetrazoom find` located.
# After 10 steps its orbit lands on a repelling cycle of period 2, so there is detail at every
# depth: the picture repeats with each zoom by 10.43 and turn of -129.2 degrees.
fractal: {type: tetration}
color: {look: flowers}   # `tetrazoom look` lists the others
video: {size: 1080p, fps: 30}
keyframes:
  - {time: 0, center: -0.3+0i, radius: 4.39}
  # Up to speed, then a steady 1.25 doublings a second, then to rest.
  - {time: 4, radius: 0.7786}
  - {time: 268, radius: 5.637e-100, ease: linear}
  - time: 272
    radius: 1e-100
    center: 2.5788211081469099796484343264505766987791743027492528286442646217629260626449515630256516612844503505666059349783+3.6577716389397228637572974784884611995323686212926052155925459728527433964813778817005346520165204715011087696698i
