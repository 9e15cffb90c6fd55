// One row for each overlay: its name, the function that its file under overlay/types/ defines, what it belongs to,
// its usual position and fade, the keys of its own that it takes, those of which it needs one, and what it draws.
TETRAZOOM_OVERLAY("title", drawTitle, Frame, "center", 0.8, "color text subtitle position align font box", "text",
                  "A title, which rises into its place.")
TETRAZOOM_OVERLAY("caption", drawCaption, Frame, "bottom_left", 0, "color text position align font box", "text", "Plain text, never markup.")
TETRAZOOM_OVERLAY("math", drawMath, Frame, "top_left", 0.4, "color text position align font box", "text", "A formula in [TeX](overlays.md#math).")
TETRAZOOM_OVERLAY("image", drawImage, Frame, "bottom_right", 0, "file width position", "file", "A PNG or SVG, such as a logo.")
TETRAZOOM_OVERLAY("axes", drawAxes, Plane, "", 0, "color font", "", "Axes with tick labels; rulers near the edge where 0 is out of view.")
TETRAZOOM_OVERLAY("legend", drawLegend, Plane, "bottom_right", 0, "color position font", "", "What the colours mean.")
TETRAZOOM_OVERLAY("points", drawPoints, Plane, "", 0, "color at labels fixed_points font", "at fixed_points", "Points, or fixed points of the map.")
TETRAZOOM_OVERLAY("arrow", drawArrow, Plane, "", 0, "color from to text drawn font", "to", "An arrow, with a label at its tail.")
TETRAZOOM_OVERLAY("curve", drawCurve, Plane, "", 0, "color at drawn", "at", "A parametric curve, or a line through points.")
TETRAZOOM_OVERLAY("orbit", drawOrbit, Plane, "top_right", 0, "color from steps direction branch smooth inset position font", "",
                  "An orbit. On a parameter plane it goes in an inset.")
TETRAZOOM_OVERLAY("rays", drawRays, Plane, "", 0, "color angles font", "angles", "External rays.")
