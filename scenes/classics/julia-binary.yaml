# Binary decomposition of the escape and attraction times, as c goes out along an internal ray.
# After Wikibooks, "Fractals".
fractal: {type: quadratic, plane: dynamic, bailout: 100}
color: {mode: binary, palette: gilt, span: 16, inside: time, curves: true}
keyframes:
  - {time: 0, radius: 1.3, c: {angle: 1/3, radius: 0.6}}
  - {time: 8, c: {angle: 1/3, radius: 0.95}}
overlays:
  - {type: caption, text: "c = {c}"}
