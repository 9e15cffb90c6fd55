# The fingers of exp z are bundles of hairs. As the bailout grows they recede, and the hairs stay.
fractal: {type: exp}
color:
  look: veins
  span: 9
  glow: 0.03
  layers:
    - {value: hairs, palette: veins, span: 12, blend: add, opacity: 0}
keyframes:
  - {time: 0, center: 1.7+0i, radius: 1.7, bailout: 300}
  - {time: 5, palette: gilt, basins: sapphire, material: gloss, layers: {hairs: {opacity: 1}}}
  - {time: 14, palette: night, basins: night, material: matte}
  - {time: 18, center: 1.3+0i, radius: 1.2, bailout: 1e3000, ease: linear}
overlays:
  - {type: caption, text: "bailout {bailout}"}
