# A film that `tetrazoom tour --seed 1` planned. Each place has two keyframes: the camera slows
# at the first, and leaves at the second. Change their times to change the pace.
fractal: {type: tetration}
color: {look: marble}   # `tetrazoom look` lists the others
video: {size: 1080p, fps: 30, duration: 60}
keyframes:
  - {time: 0, radius: 2.6, rotation: 0.0, center: -0.3+0i}
  # 1: a spiral, which repeats with each zoom by 1.06
  - {time: 4.73, radius: 0.0165, rotation: -91.1}
  - {time: 9.74, radius: 0.00108, rotation: -140.1, center: -0.6437512+1.03126094i}
  # 2: a star, which repeats with each zoom by 12.8
  - {time: 14.58, radius: 1.99e-5, rotation: -120.2}
  - {time: 19.9, radius: 2.31e-6, rotation: -109.4, center: -0.64386591703+1.03032920487i}
  # 3: a spiral, which repeats with each zoom by 1.06
  - {time: 24.54, radius: 3.4e-8, rotation: -185.3}
  - {time: 29.31, radius: 3.51e-9, rotation: -226.2, center: -0.64386591840089+1.03032869328105i}
  # 4: along the shore of a basin
  - {time: 34.34, radius: 7.86e-11, rotation: -226.2, center: -0.6438659184687603+1.0303286902312861i}
  - {time: 40.31, radius: 4.77e-11, rotation: -226.2, center: -0.6438659185169358+1.0303286902915677i}
  # 5: a star, which repeats with each zoom by 4.73
  - {time: 45.02, radius: 7.03e-13, rotation: -247.3}
  - {time: 50, radius: 7.25e-14, rotation: -258.6, center: -0.6438659185221076027+1.030328690276341198i}
  # 6: a spiral, which repeats with each zoom by 1.06
  - {time: 54.36, radius: 1.07e-15, rotation: -334.5}
  - {time: 58.5, radius: 1.1e-16, rotation: -375.4, center: -0.643865918522101988939+1.030328690276365936094i}
