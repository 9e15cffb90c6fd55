#include "overlay/live_values.h"

#include "fractal/plain_map.h"
#include "language/tex.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

constexpr const char* kRaised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};

/// As 2.5×10³⁰⁰, always with one decimal so that a changing value keeps its width.
std::string magnitude(double logValue) {
  const double decades = logValue / kLn10;
  if (decades > -3 && decades < 3.9999) return formatted(decades < 2 ? "%#.3g" : "%.0f", std::exp(logValue));
  const double power = std::floor(decades + std::log10(10 / 9.95));
  std::string text = formatted("%.1f×10", std::pow(10, decades - power));
  for (const char digit : formatted("%.0f", power)) text += digit == '-' ? "⁻" : kRaised[digit - '0'];
  return text;
}

bool usesKeysOfLessons(const Scene& scene) {
  return scene.isFilm() || !scene.overlayTracks.empty() ||
         std::ranges::any_of(scene.overlays, [](const Values& overlay) {
           const std::string text = overlay.getOr(keys::kText, "");
           return overlay.is(keys::kType, "math") || text.find("{period}") != std::string::npos ||
                  text.find("multiplier") != std::string::npos;
         });
}

}  // namespace

std::string complexText(Complex z, int places) {
  // Nothing is shown as −0.
  const auto rounded = [&](double part) { return std::abs(part) < 0.5 * std::pow(10, -places) ? 0 : part; };
  return replaced(formatted("%.*f %c %.*fi", places, rounded(z.real()), rounded(z.imag()) < 0 ? '-' : '+',
                            places, std::abs(z.imag())),
                  "-", "−");
}

OrbitOrigin originOf(const Values& orbit, const FrameState& state) {
  const bool isOfC = state.rule.plane == Plane::Parameter;
  if (!orbit.has(keys::kFrom)) return {isOfC ? state.view.center : state.rule.c};
  if (isOfC) return {orbit.get(keys::kFrom).point};
  return {state.rule.c, orbit.get(keys::kFrom).point};
}

LiveValues::LiveValues(const Timeline& timeline, double time, const Backdrop& backdrop, const Cancel& cancel)
    : time_(time), backdrop_(backdrop), cancel_(cancel), namesOrbitsC_(usesKeysOfLessons(timeline.scene())) {
  for (const auto& [owner, moment] :
       {std::pair{&timeline, time}, {backdrop.timeline.get(), backdrop.state.time}}) {
    const std::vector<Values>& overlays = owner->scene().overlays;
    for (size_t k = 0; k < overlays.size() && !orbit_; ++k) {
      if (overlays[k].is(keys::kType, "orbit") && moment >= overlays[k].get(keys::kStart) &&
          moment < overlays[k].getOr(keys::kEnd, kInfinity))
        orbit_ = owner->overlayAt(k, moment, bitsToResolve(backdrop.state.view.logPixel()));
    }
  }
}

BigComplex LiveValues::c() const { return originOf(orbit_.value_or(Values()), backdrop_.state).c; }

std::string LiveValues::ofCycle(const std::string& name) const {
  // Enough for all but a hair's breadth at a basin's edge, and quick where they never end.
  constexpr int64_t kLeastSteps = 20'000, kMostSteps = 200'000;
  FrameState state = backdrop_.state;
  const OrbitRule& rule = state.rule;
  state.iterations = std::clamp(state.iterations, kLeastSteps, kMostSteps);
  const BigComplex start(rule.formula->plainMap(rule, c())->usualStart());
  if (!end_)
    end_ = endOfPoint(state,
                      rule.plane == Plane::Parameter
                          ? c()
                          : originOf(orbit_.value_or(Values()), state).start.value_or(start),
                      cancel_);
  if (end_->period == 0) return end_->outcome == Outcome::Escaped ? "none" : "?";
  if (name == "period") return std::to_string(end_->period);
  const double size = std::abs(end_->multiplier);
  return name == "multiplier" ? complexText(end_->multiplier, 3)
                              : (size > 0 ? magnitude(std::log(size)) : "0");
}

std::string LiveValues::ofOrbit(const std::string& name) const {
  if (!orbit_) return "?";
  const auto steps = static_cast<int>(orbit_->get(keys::kSteps));
  if (name == "steps") return std::to_string(steps);
  const auto [c, start] = originOf(*orbit_, backdrop_.state);
  const std::unique_ptr<PlainMap> map = backdrop_.state.rule.formula->plainMap(backdrop_.state.rule, c);
  const std::vector<Complex> orbit = map->forwardOrbit(start ? start->narrow() : map->usualStart(), steps);
  return std::ssize(orbit) > steps && std::abs(orbit.back()) < 1e6 ? complexText(orbit.back(), 4) : "∞";
}

std::string LiveValues::textOf(const std::string& name) const {
  const FrameState& state = backdrop_.state;
  const View& view = state.view;
  const int places = std::clamp(placesToResolve(view.logPixel()), 1, 14);
  if (name == "bailout") return magnitude(state.rule.logBailout);
  if (name == "magnification")
    return magnitude(backdrop_.timeline->scene().values.get(keys::kRadius) - view.logRadius);
  if (name == "radius") return magnitude(view.logRadius);
  if (name == "time") return formatted("%.1f", time_);
  if (name == "iterations") return std::to_string(state.iterations);
  if (name == "c" && state.rule.plane == Plane::Dynamic) return complexText(state.rule.c.narrow(), 4);
  if (name == "c" || name == "center")
    return complexText((name == "c" && namesOrbitsC_ ? c() : view.center).narrow(), places);
  return name == "steps" || name == "iterate" ? ofOrbit(name) : ofCycle(name);
}

std::string LiveValues::filled(const std::string& text) const {
  std::string all = text;
  for (const std::string& name : liveValueNames()) {
    if (const std::string mark = "{" + name + "}"; all.find(mark) != std::string::npos)
      all = replaced(all, mark, textOf(name));
  }
  return all;
}

std::string LiveValues::texOf(const std::string& name) const {
  std::string text = textOf(name);
  if (text == "none") return "\\text{none}";
  if (text.find("×10") == std::string::npos) return text;
  for (int digit = 0; digit < 10; ++digit) text = replaced(text, kRaised[digit], std::to_string(digit));
  return replaced(replaced(text, "⁻", "-"), "×10", "×10^{") + "}";
}

}  // namespace tetrazoom
