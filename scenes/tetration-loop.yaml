# A zoom whose end flows into its start, at a point that `tetrazoom find` located.
# After 12 steps its orbit lands on a repelling cycle of period 3, so there is detail at every
# depth: the picture repeats with each zoom by 1.691 and turn of -145.9 degrees.
fractal: {type: tetration}
color:
  look: marble
  drift: 0
  span: 18   # the steps that one loop adds, so that the colours come round too
video: {size: 1080p, fps: 30}
keyframes:
  - time: 0
    radius: 2.51e-103
    rotation: 0
    center: -1.70280670301171196351612986210903649147601394948735458905023799250419288756385373891486875701360257044363855811371335+0.24649021976161718922961711773809846441824781694571949613340998880284307192058374288596922388013259024878871855867215i
  - {time: 5, radius: 1.07227052642e-104, rotation: -155.504554778, ease: linear}
