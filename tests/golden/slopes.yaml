fractal: mandelbrot
video: {size: 128x72}
keyframes: [{center: -0.16+1.035i, radius: 0.02}]
