// One row for each overlay: its name, the function that its file under overlay/types/ defines, its usual
// position, the keys of its own that it takes, those of which it needs one, and what it draws.
TETRAZOOM_OVERLAY("axes", drawAxes, "", "", "", "Axes with tick labels; rulers near the edge where 0 is out of view.")
TETRAZOOM_OVERLAY("caption", drawCaption, "bottom_left", "text position", "text", "Plain text, never markup.")
TETRAZOOM_OVERLAY("legend", drawLegend, "bottom_right", "position", "", "What the colours mean.")
TETRAZOOM_OVERLAY("points", drawPoints, "", "at labels fixed_points", "at fixed_points", "Points, or fixed points of the map.")
TETRAZOOM_OVERLAY("orbit", drawOrbit, "top_right", "from steps direction branch smooth position", "",
                  "An orbit. On a parameter plane it goes in an inset.")
TETRAZOOM_OVERLAY("rays", drawRays, "", "angles", "angles", "External rays.")
