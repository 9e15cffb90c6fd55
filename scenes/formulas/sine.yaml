# A sine, from its overview to a spiral and a star. `tetrazoom tour --formula "c*sin(z)"` planned it.
fractal: {formula: "c*sin(z)"}
color: {look: glass}   # `tetrazoom look` lists the others
video: {size: 1080p, fps: 30, duration: 20}
keyframes:
  - {time: 0, radius: 3, rotation: 0.0, center: 0+0i}
  # 1: a spiral, which repeats with each zoom by 1.16
  - {time: 4.32, radius: 0.019, rotation: 91.1}
  - {time: 8.43, radius: 0.00125, rotation: 140.1, center: -0.35827316+1.10814713i}
  # 2: a star, which repeats with each zoom by 8.58
  - {time: 13.34, radius: 2.11e-5, rotation: 119.7}
  - {time: 19, radius: 2.34e-6, rotation: 108.8, center: -0.35799017622+1.10888853668i}
