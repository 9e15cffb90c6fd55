video: {size: 64x36, fps: 10}
shots:
  - {scene: {fractal: exp}, from: 1, to: 3, fade_in: 0.5}
  - {link: true, dissolve: 1, duration: 2, panes: [{fractal: tetration}, {fractal: {type: tetration, plane: dynamic}}]}
  - {scene: {shots: [{scene: {fractal: newton}, end: 2}]}, fade_out: 1}
overlays:
  - {type: math, name: m, text: 'x^{period}', position: [0.5, 0.2]}
  - {type: curve, at: "t + i*t^2"}
  - {type: arrow, to: {angle: 1/3}}
keyframes: [{time: 2, overlays: {m: {size: 2, position: top, text: y}, curve: {drawn: 0}, arrow: {to: 1}}}]
