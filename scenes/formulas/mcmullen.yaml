# McMullen's carpets. 0 is a pole, so orbits start at a critical point. `tetrazoom tour` planned it.
fractal: {formula: "z^2 + c/z^2"}
color: {look: silk}   # `tetrazoom look` lists the others
video: {size: 1080p, fps: 30, duration: 20}
keyframes:
  - {time: 0, radius: 0.34, rotation: 0.0, center: -0.1+0i}
  # 1: a spiral, which repeats with each zoom by 1.06
  - {time: 4.28, radius: 0.00234, rotation: 89.6}
  - {time: 9.65, radius: 0.000161, rotation: 137.8, center: 0.083866008-0.083410585i}
  # 2: a star, which repeats with each zoom by 6.79
  - {time: 13.87, radius: 2.37e-6, rotation: 158.9}
  - {time: 19, radius: 2.44e-7, rotation: 170.3, center: 0.083866071163-0.08349915301i}
