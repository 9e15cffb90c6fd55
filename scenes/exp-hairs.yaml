# The fingers of exp z are bundles of hairs. As the bailout grows they recede, and the hairs stay.
fractal: {type: exp}
color:
  look: veins
  palette: gilt
  glow: 0.03
  layers:
    - {value: hairs, palette: veins, span: 12, blend: add, opacity: 0}
keyframes:
  - {time: 0, center: 2.3+0i, radius: 1.2, bailout: 30}
  - {time: 4, layers: {hairs: {opacity: 1}}}
  - {time: 16, center: 2.6+0i, radius: 0.9, bailout: 1e100, ease: linear}
overlays:
  - {type: caption, text: "bailout {bailout}"}
