#!/usr/bin/env python3
"""Maps the periods of z ← c^z into periods.png, and measures the area of the main basin, where the tower c^c^c^… converges."""

import numpy as np

import tetrazoom

RADIUS, SIDE = 2.2, 600
scene = tetrazoom.Scene(
    {
        "fractal": {"type": "tetration", "iterations": 5000},
        "color": {"mode": "period"},
        "video": {"size": [SIDE, SIDE]},
        "keyframes": [{"center": 0.7, "radius": RADIUS}],
        "overlays": [{"type": "legend"}],
    }
)
scene.still("periods.png")

period = scene.channels(["period"])["period"]
pixel_area = (2 * RADIUS / SIDE) ** 2
for number in range(1, 6):
    print(f"period {number}: area {np.count_nonzero(period == number) * pixel_area:.3f} in view")
