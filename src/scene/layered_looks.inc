// The rows of looks() that have layers. Each has a fixed `span`, so that nothing need be measured.
  {.name = "marble", .description = "Alabaster shapes on veined stone, whose hue drifts through a dive.",
   .keys = R"(
    material: alabaster, palette: cream, basins: agate, background: '#ffe8c0', dust: calm, glow: 1,
    drift: 0.1, layers: [
      {value: stripes, name: ground, density: 1, palette: agate, span: 13, offset: 0.6, where: dust,
       emboss: 0.33},
      {value: stripes, name: basins, density: 1, span: 9, offset: 0.1, where: basins},
      {value: eddies, palette: [black, '#785830', '#e8b868', '#fff0c8', white, white, white], span: 26,
       where: dust, blend: screen, cycles: false},
      {value: contours, palette: ripple, span: 10, blend: overlay, opacity: 0.6, emboss: 0.6, cycles: false}])",
   .onSlopes = R"(
    palette: agate, layers: [
      {value: stripes, name: grain, density: 4, palette: ripple, span: 12, blend: overlay, emboss: 0.5,
       cycles: false},
      {value: contours, palette: ripple, span: 10, blend: overlay, opacity: 0.6, emboss: 0.6, cycles: false}])",
   .onRoots = R"(
    palette: agate, layers: [
      {value: stripes, name: grain, density: 3, palette: ripple, span: 10, blend: overlay, emboss: 0.6,
       cycles: false}])"},

  {.name = "veins", .description = "The hairs of the bouquet, glowing in the dark.",
   .keys = R"(
    material: gloss, palette: night, basins: night, background: '#181040', glow: 0.5, drift: 0.08,
    bloom: 0.8, layers: [
      {value: hairs, name: veins, palette: veins, span: 12, width: 0.8, blend: add},
      {value: contours, palette: [black, black, '#4090ff', black], span: 4, offset: 0.1, blend: add,
       opacity: 0.6, cycles: false}])",
   .onSlopes = R"(
    material: matte, palette: veins, glow: 0.12, bloom: 0.4, layers: [
      {value: stripes, name: ground, density: 1, palette: night, span: 10, where: petals basins},
      {value: hairs, name: veins, palette: veins, span: 12, width: 0.8, blend: add}])",
   .onRoots = R"(
    palette: night, layers: [
      {value: lines, name: veins, density: 3, palette: veins, span: 12, width: 2, blend: add}])"},

  {.name = "flowers", .description = "Each basin has the colour of its period, among white petals and leaves.",
   .keys = R"(
    material: alabaster, palette: ivory, basins: meadow, background: '#146840', dust: calm, glow: 0.5,
    drift: 0.05, layers: [
      {value: stripes, name: leaves, density: 2, palette: leaf, span: 9, where: dust, emboss: 0.5},
      {value: period},
      {value: contours, palette: ripple, span: 10, blend: overlay, opacity: 0.6, emboss: 0.6, cycles: false}])",
   .onSlopes = R"(
    palette: meadow, glow: 1, background: '#ffe040', layers: [
      {value: stripes, name: leaves, density: 3, palette: leaf, span: 6, where: petals, emboss: 0.6},
      {value: period},
      {value: contours, palette: ripple, span: 10, blend: overlay, opacity: 0.6, emboss: 0.6, cycles: false}])",
   .onRoots = R"(
    palette: meadow, layers: [
      {value: lines, name: stems, density: 3, palette: [white], width: 2}])"},

  {.name = "engraving", .description = "Fine lines and two inks on cream paper.",
   .keys = R"(
    material: wash, palette: ['#d85840'], basins: ['#b4d4d4'], background: '#f8f0dc', dust: calm, glow: 0,
    layers: [
      {value: lines, palette: ['#181020'], width: 0.8},
      {value: contours, palette: [white, white, white, '#607080'], span: 5, offset: 0.3, blend: multiply,
       cycles: false}])",
   .onSlopes = R"(
    palette: ['#f8f0dc', '#e8c898', '#f8f0dc', '#d85840'], glow: 0.8, layers: [
      {value: lines, density: 4, palette: ['#181020'], width: 0.7},
      {value: contours, palette: [white, white, white, '#607080'], span: 5, offset: 0.3, blend: multiply,
       cycles: false}])",
   .onRoots = R"(
    palette: ['#f8f0dc', '#d85840', '#b4d4d4'], layers: [
      {value: lines, density: 6, palette: ['#181020']}])"},

  {.name = "glass", .description = "Stained glass: bright panes, set in lead.",
   .keys = R"(
    material: glass, palette: jewel, basins: panes, background: '#ffe8c0', dust: calm, glow: 1, drift: 0.07,
    layers: [
      {value: stripes, name: panes, density: 1, palette: panes, span: 9, offset: 0.6, where: dust},
      {value: stripes, name: basins, density: 1, span: 6, offset: 0.1, where: basins},
      {value: lines, name: lead, density: 1, width: 4, palette: ['#100818'], where: dust},
      {value: contours, palette: ripple, span: 10, blend: overlay, opacity: 0.6, emboss: 0.6, cycles: false}])",
   .onSlopes = R"(
    palette: agate, layers: [
      {value: lines, name: lead, density: 1, width: 2.5, where: petals, palette: ['#100818']},
      {value: period},
      {value: contours, palette: ripple, span: 10, blend: overlay, opacity: 0.6, emboss: 0.6, cycles: false}])",
   .onRoots = R"(
    palette: meadow, layers: [
      {value: lines, name: lead, density: 3, width: 3, palette: ['#100818']}])"},

  {.name = "flame", .description = "Fire, around black glass.",
   .keys = R"(
    material: gloss, palette: basalt, basins: basalt, background: black, dust: calm, glow: 0, bloom: 0.4,
    layers: [
      {value: stripes, name: flames, density: 1, palette: flame, span: 14, offset: 0.24, where: petals dust,
       blend: add},
      {value: contours, palette: [black, black, '#ff5010', black], span: 4, offset: 0.1, blend: add,
       opacity: 0.7, cycles: false}])",
   .onSlopes = R"(
    material: alabaster, palette: flame, bloom: 0.2, background: '#ffe070', glow: 1, layers: [
      {value: stripes, name: flames, density: 2, palette: flame, span: 8, offset: 0.15, where: petals,
       opacity: 0.8, emboss: 0.5}])",
   .onRoots = R"(
    palette: flame, layers: [
      {value: stripes, name: grain, density: 1, palette: ripple, span: 6, blend: overlay, emboss: 0.5,
       cycles: false}])"},

  {.name = "watercolor", .description = "Pale washes on white.",
   .keys = R"(
    material: wash, palette: poster, basins: meadow, background: white, dust: calm, glow: 0.5, drift: 0.1,
    layers: [
      {value: stripes, name: paper, density: 1, palette: pastel, span: 9, where: dust},
      {value: period},
      {value: stripes, name: water, density: 1, palette: [black, '#d0c8c0'], span: 6, offset: 0.2,
       where: petals basins, blend: screen, cycles: false}])",
   .onSlopes = R"(
    palette: meadow, layers: [
      {value: stripes, name: paper, density: 1, palette: pastel, span: 6, where: petals, opacity: 0.85}])",
   .onRoots = R"(
    palette: meadow, layers: [
      {value: stripes, name: water, density: 1, palette: [black, '#d0c8c0'], span: 5, offset: 0.2,
       blend: screen, cycles: false}])"},

  {.name = "silk", .description = "Shining threads: on z² + c, the stripe average.",
   .keys = R"(
    material: alabaster, palette: silk, basins: lapis, background: '#fff8e8', dust: calm, glow: 1, layers: [
      {value: stripes, name: threads, density: 8, palette: silk, span: 8, offset: 0.15, emboss: 0.6}])",
   .onSlopes = R"(
    palette: agate, layers: [
      {value: stripes, name: threads, density: 6, palette: silk, span: 7, offset: 0.27, emboss: 0.7, opacity: 0.85,
       where: petals dust},
      {value: contours, palette: ripple, span: 10, blend: overlay, opacity: 0.6, emboss: 0.6, cycles: false}])",
   .onRoots = R"(
    layers: [
      {value: stripes, name: grain, density: 8, palette: ripple, span: 7, blend: overlay, emboss: 0.7,
       cycles: false}])"},

  {.name = "filigree", .description = "Gold wire on lapis: on z² + c, the set's outline by its distance.",
   .keys = R"(
    material: metal, basin_material: gloss, palette: gold, basins: lapis, background: '#101c58', dust: calm,
    glow: 0.02, layers: [
      {value: trap, name: wire, shape: circle, width: 0.3, palette: gilt, where: dust, emboss: 0.3},
      {value: contours, palette: ripple, span: 10, blend: overlay, opacity: 0.6, emboss: 0.6, cycles: false}])",
   .onSlopes = R"(
    material: flat, bloom: 0.3, palette: gilt, background: '#fffbe0', glow: 1, layers: [
      {value: 'log(distance + 0.3)', name: glow, palette: [white, '#d08050', '#503078', '#182060',
       '#101c58'], span: 16, offset: 0.08, where: petals, blend: multiply, cycles: false},
      {value: contours, palette: ripple, span: 10, blend: overlay, opacity: 0.6, emboss: 0.6, cycles: false}])",
   .onRoots = R"(
    layers: [
      {value: trap, name: wire, shape: circle, palette: [white], emboss: 0.5}])"},
