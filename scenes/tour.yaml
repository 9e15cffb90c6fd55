# A film that `tetrazoom tour --seed 1` planned. The camera hurries to each place, lingers there,
# and leaves at the keyframe that has its centre. Change the times to change the pace.
fractal: {type: tetration}
color: {look: marble}   # `tetrazoom look` lists the others
video: {size: 1080p, fps: 30, duration: 60}
keyframes:
  - {time: 0, radius: 2, rotation: 0.0, center: 0.7+0i}
  # 1: a spiral, which repeats with each zoom by 1.24
  - {time: 10, radius: 0.0176, rotation: 85.2}
  - {time: 18, look: marble}
  - {time: 21, radius: 0.00151, rotation: 129.4, center: -1.18077012-0.14426521i}
  - {time: 21, look: flowers}
  # 2: the halo of a basin of period 26, which weaves the way so far into rings
  - {time: 26, radius: 7.56e-5, rotation: 169.4}
  - {time: 30, radius: 2.5e-5, rotation: 184.2, center: -1.181283702-0.1445562143i}
  # 3: a star, which repeats with each zoom by 4.97
  - {time: 34, radius: 1.68e-6, rotation: 187.5}
  - {time: 38, radius: 4.82e-7, rotation: 189.0}
  - {time: 41, radius: 4.01e-7, rotation: 189.3, center: -1.181313725584-0.1445587505i}
  - {time: 41, look: marble, ease: hold}
  # 4: a garland, which repeats with each zoom by 2.36
  - {time: 44, radius: 4.18e-9, rotation: 166.5, ease: linear}
  - {time: 46, tilt: 0}
  - {time: 50, radius: 3.23e-10, rotation: 153.6, center: -1.18131385097332-0.14455889710149i}
  # The camera comes to rest, and the light and the colours move on
  - {time: 52, light: 135, cycle: 0}
  # 5: through a halo, to the bulbs of a basin of period 56
  - {time: 56, radius: 1.04e-12, rotation: 245.8}
  - {time: 60, radius: 1.77e-13, rotation: 274.1, center: -1.181313851179903029-0.144558897124690104i}
  - {time: 60, tilt: 42}
  - {time: 60, light: 215, cycle: 0.04}
