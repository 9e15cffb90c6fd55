# A zoom whose end flows into its start, at a point that `tetrazoom find` located.
# After 11 steps its orbit lands on a repelling cycle of period 3, so there is detail at every
# depth: the picture repeats with each zoom by 1.685 and turn of -145.5 degrees.
fractal: {type: tetration}
color:
  palette: ember
  span: 18   # the steps that one loop adds, so that the colours come round too
video: {size: 1080p, fps: 30}
keyframes:
  - time: 0
    radius: 1.22e-12
    rotation: 0
    center: -1.70997499037433300451073043+0.24836703330258472384759815i
  - {time: 5, radius: 5.33332885584e-14, rotation: -152.798104029, ease: linear}
