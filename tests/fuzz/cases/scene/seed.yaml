version: 1
x-key: &key {ease: linear}
fractal: {type: quadratic, plane: dynamic, iterations: 300, bailout: 1e400}
color: {mode: steps, palette: {colors: [red, "#00ff88", "rgb(1, 2, 3)"], repeat: 2, channels: bgr}, inside: time}
video: {size: 720p, fps: 30000/1001, codec: h265, bits: 10, shutter: 50%}
keyframes:
  - {time: 0, center: [1, 2], radius: 2, c: {angle: 1/3, radius: 0.5}}
  - {<<: *key, time: "1:30", center: (1e-3-2j), radius: 1e-300, rotation: 90deg, palette: jets_r, c: 1+i}
overlays:
  - {type: rays, angles: [1/7], start: 1s, end: 1m30s}
variations:
  video.crf: [1, 2]
