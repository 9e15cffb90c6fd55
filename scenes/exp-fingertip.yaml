# The tip of the second finger of exp z, at ln ln ln B, close up. As it recedes, it uncovers ever finer fingers.
fractal: {type: exp}
color: {look: pearl, span: 7}
keyframes:
  - {time: 0, center: 0.5+0.1i, radius: 0.55, bailout: 300}
  - {time: 14, center: 1.05+0.1i, radius: 0.42, bailout: 1e20, ease: linear}
overlays:
  - {type: caption, text: "bailout {bailout}"}
