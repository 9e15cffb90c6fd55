# A film that `tetrazoom tour --seed 3` planned. The camera hurries to each place, lingers there,
# and leaves at the keyframe that has its centre. Change the times to change the pace.
fractal: {type: tetration}
color: {look: marble}   # `tetrazoom look` lists the others
video: {size: 1080p, fps: 30, duration: 39.20969}
audio: drop.opus
react:
  - {key: exposure, to: beat, amount: 0.4, decay: 0.2, start: bar 9, end: bar 18}
keyframes:
  - {time: 0, radius: 2, rotation: 0.0, center: 0.7+0i}
  # 1: along the shore of a basin
  - {time: bar 5, radius: 0.0366, rotation: 0.0, center: 2.0197184+0.1783802i}
  - {time: bar 7, radius: 0.0252, rotation: 0.0}
  - {time: bar 9, radius: 0.0222, rotation: 0.0, center: 1.9871573+0.1946608i}
  - {time: bar 9, look: glass, ease: hold}
  # 2: a spiral, which repeats with each zoom by 1.11
  - {time: bar 11, radius: 6.63e-5, rotation: 104.7, ease: linear}
  - {time: bar 14, tilt: 0}
  - {time: bar 15, radius: 2.44e-6, rotation: 164.1, center: 1.97950536755+0.17893767705i}
  # 3: through a halo, to the bulbs of a basin of period 66
  - {time: bar 17, radius: 3.77e-8, rotation: 119.0}
  # The camera comes to rest, and the light and the colours move on
  - {time: bar 17, light: 135, cycle: 0}
  - {time: bar 18, radius: 1.44e-8, rotation: 108.6}
  - {time: 37, radius: 5.47e-9, rotation: 98.2, center: 1.9795060980274+0.17893724285322i}
  - {time: 39.20969, tilt: 42}
  - {time: 39.20969, light: 215, cycle: 0.04}
