#include "targets.h"

#include "fractal/patch_sampler.h"
#include "fractal/typed/typed_formula.h"
#include "language/parser.h"
#include "location/location.h"
#include "overlay/math/typeset.h"
#include "palette/palette_file.h"
#include "support/text.h"
#include "timeline/timeline.h"

namespace tetrazoom {

bool fuzzScene(std::string_view bytes) {
  const LoadOptions options{.confinedTo = "/nonexistent"};
  Scene scene;
  try {
    scene = parseScene(bytes, "/nonexistent/fuzz.yaml", options);
  } catch (const UsageError&) {
    return false;
  }
  if (parseScene(scene.text, scene.file, options).text != scene.text)
    throw std::logic_error("the scene's own text reads differently");
  const FrameState state = Timeline(scene).at(scene.video.duration / 3);
  if (!std::isfinite(state.view.logRadius + state.view.rotation + state.rule.logBailout +
                     state.values.get(keys::kPaletteOffset) + std::abs(state.view.center.narrow()))) {
    throw std::logic_error("the camera is not finite");
  }
  return true;
}

bool fuzzLocation(std::string_view bytes) {
  bool accepted = false;
  for (const char* file : {"a.kfr", "a.toml", "a.ini", "a.xpf", "a.par", "a.frm"}) {
    std::string text;
    try {
      text = LocationScene(parseLocation(bytes, file)).still();
    } catch (const UsageError&) {
      continue;
    }
    if (!fuzzScene(text)) throw std::logic_error("its scene is refused");
    accepted = true;
  }
  return accepted;
}

bool fuzzFormula(std::string_view bytes) {
  OrbitRule rule;
  rule.parameters = {{"k", BigComplex(Complex(0.1, 0.3))}};
  // The step, the setup and the test of escape.
  std::vector<std::string> texts = split(bytes, '@');
  texts.resize(3);
  try {
    rule.formula =
        formulaFrom({.step = texts[0], .setup = texts[1], .escape = texts[2], .parameters = rule.parameters});
  } catch (const FormulaError& error) {
    if (error.offset > bytes.size()) throw std::logic_error("the mistake lies beyond the text");
    return false;
  }
  if (!rule.formula->takesC()) rule.plane = Plane::Dynamic;
  Points points;
  for (const float x : {-1, 0, 1}) points.add(x, 0);
  for (const double logStep : {0, rule.formula->goesDeep() ? -70 : -20}) {
    Samples samples;
    try {
      const Sampler sampler(rule, BigComplex(Complex(logStep / 100)), logStep, Cancel::process());
      PatchSampler(sampler, {0, Wide::exp(logStep), 1, 4}).sample(points, samples);
    } catch (const UsageError&) {
      continue;
    }
    if (samples.size() != points.count) throw std::logic_error("a point has no outcome");
  }
  return true;
}

bool fuzzTex(std::string_view bytes) {
  try {
    const MathBox box =
        typeset(std::string(bytes),
                {"TeX Gyre Pagella Math", [](const std::string& /*name*/) { return "1.5×10^{-3}"; }});
    if (!std::isfinite(box.width + box.height())) throw std::logic_error("its size is not finite");
  } catch (const FormulaError&) {
    return false;
  }
  return true;
}

bool fuzzPalette(std::string_view bytes) {
  bool accepted = false;
  for (const char* file : {"a.map", "a.gpl", "a.ggr", "a.ugr", "a.cpt", "a.kfp", "a.toml"}) {
    try {
      const Rgb color = parsePalette(bytes, file).atTurn(0.3);
      if (!(color.r >= 0 && color.r <= 1)) throw std::logic_error("a colour is out of range");
      accepted = true;
    } catch (const UsageError&) {
      // Refused, as it may be.
    }
  }
  return accepted;
}

}  // namespace tetrazoom
