#include "timeline/course.h"

#include "timeline/flight.h"

namespace tetrazoom {
namespace {

Course linear(const Track<double>& track) {
  return [curve = Curve(track)](double time, int /*bits*/) { return Value(curve.at(time)); };
}

Course logarithmic(const Track<double>& track) {
  const Curve logs(track, [](double value) { return std::log(value); });
  return [track, logs](double time, int /*bits*/) {
    // Scaled from the last key's own value, so that a key gives exactly what it says.
    const size_t k = keyBefore(track, time);
    return Value(track[k].value * std::exp(logs.at(time) - logs.keys()[k].value));
  };
}

Course eachLinear(const Track<std::vector<Complex>>& track) {
  std::vector<std::pair<Curve, Curve>> curves;
  for (size_t k = 0; k < track.front().value.size(); ++k) {
    curves.emplace_back(Curve(track, [k](const std::vector<Complex>& all) { return all[k].real(); }),
                        Curve(track, [k](const std::vector<Complex>& all) { return all[k].imag(); }));
  }
  return [curves](double time, int /*bits*/) {
    std::vector<Complex> points;
    points.reserve(curves.size());
    for (const auto& [real, imaginary] : curves) points.emplace_back(real.at(time), imaginary.at(time));
    return Value(points);
  };
}

Course flight(const Track<CValue>& track, const Formula& formula) {
  Track<BigComplex> points;
  for (const Key<CValue>& key : track) points.push_back({key.time, key.value.point, key.ease});
  const Flight straight(points, Curve(Track<double>(1)));
  const Curve turns(track, [](const CValue& c) { return c.turns; });
  const Curve radius(track, [](const CValue& c) { return c.radius; });
  return [=, pointInBulb = formula.pointInBulb](double time, int bits) {
    const size_t k = keyBefore(track, time);
    const int bulb = track[k].value.bulb;
    if (bulb == 0 || restsAt(track, k, time) || track[k + 1].value.bulb != bulb)
      return Value(CValue{straight.at(time, bits)});
    return Value(
        CValue{BigComplex(pointInBulb(bulb, std::polar(radius.at(time), 2 * kPi * turns.at(time))))});
  };
}

Course eachFlight(const Track<std::vector<BigComplex>>& track) {
  std::vector<Flight> flights;
  for (size_t k = 0; k < track.front().value.size(); ++k) {
    Track<BigComplex> points;
    for (const auto& key : track) points.push_back({key.time, key.value[k], key.ease});
    flights.emplace_back(points, Curve(Track<double>(1)));
  }
  return [flights](double time, int bits) {
    std::vector<BigComplex> points;
    points.reserve(flights.size());
    for (const Flight& one : flights) points.push_back(one.at(time, bits));
    return Value(points);
  };
}

Course glide(const Track<Spot>& track) {
  const Curve across(track, [](const Spot& place) { return place.at.real(); });
  const Curve down(track, [](const Spot& place) { return place.at.imag(); });
  const Curve freedom(track, [](const Spot& place) { return place.freedom; });
  return [=](double time, int /*bits*/) {
    return Value(Spot{{across.at(time), down.at(time)}, freedom.at(time)});
  };
}

Rgb faded(Rgb from, Rgb to, double fraction) { return mix(from, to, fraction); }
template <class Thing>
Mix<Thing> faded(const Mix<Thing>& from, const Mix<Thing>& to, double fraction) {
  return {from.from, to.from, fraction};
}

template <class Type>
Course crossFade(const Track<Type>& track) {
  return [track](double time, int /*bits*/) {
    const size_t k = keyBefore(track, time);
    if (restsAt(track, k, time)) return Value(track[k].value);
    const Curve fraction({{track[k].time, 0}, {track[k + 1].time, 1, track[k + 1].ease}});
    return Value(faded(track[k].value, track[k + 1].value, fraction.at(time)));
  };
}

}  // namespace

Course courseOf(const Track<Value>& track, const std::string& name, const Scene& scene) {
  const bool grows = name == keys::kIterations.name && scene.values.is(keys::kGrowth, "geometric");
  const Blend blend = grows ? Blend::Logarithmic : keyOfTrack(name).blend;
  const Value& first = track.front().value;
  if (track.size() == 1) return [first](double /*time*/, int /*bits*/) { return first; };
  if (blend == Blend::Step || std::holds_alternative<std::string>(first))
    return [track](double time, int /*bits*/) { return track[keyBefore(track, time)].value; };
  if (blend == Blend::Logarithmic) return logarithmic(trackOf<double>(track));
  if (std::holds_alternative<Spot>(first)) return glide(trackOf<Spot>(track));
  if (std::holds_alternative<std::vector<BigComplex>>(first))
    return eachFlight(trackOf<std::vector<BigComplex>>(track));
  if (blend == Blend::Flight) return flight(trackOf<CValue>(track), *scene.rule.formula);
  if (std::holds_alternative<MaterialMix>(first)) return crossFade(trackOf<MaterialMix>(track));
  if (blend == Blend::CrossFade)
    return std::holds_alternative<Rgb>(first) ? crossFade(trackOf<Rgb>(track))
                                              : crossFade(trackOf<PaletteMix>(track));
  TETRAZOOM_ASSERT(blend == Blend::Linear || blend == Blend::Look);
  return std::holds_alternative<double>(first) ? linear(trackOf<double>(track))
                                               : eachLinear(trackOf<std::vector<Complex>>(track));
}

}  // namespace tetrazoom
