# The fingers of exp z recede as the bailout grows. The largest has its tip at ln ln B, which an even
# sweep moves at an even speed; the camera follows at half that speed.
fractal: {type: exp}
color: {look: jewel, span: 9}
keyframes:
  - {time: 0, center: 1.9+0i, radius: 1.75, bailout: 300}
  - {time: 16, center: 3.1+0i, bailout: 1e50, ease: linear}
overlays:
  - {type: caption, text: "bailout {bailout}"}
