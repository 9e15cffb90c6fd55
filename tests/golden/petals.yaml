fractal: tetration
video: {size: 128x72}
keyframes: [{center: -1.71202583+0.25301435i, radius: 4e-3}]
