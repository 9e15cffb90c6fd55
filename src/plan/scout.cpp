#include "plan/scout.h"

#include "fractal/typed/expressions.h"
#include "plan/unskew.h"
#include "support/threads.h"

namespace tetrazoom {
namespace {

constexpr int kSurveyColumns = 128, kScanColumns = 40;
/// A place whose orbits take this many steps of their own counts half.
constexpr double kCostlySteps = 900;
/// The camera slows for this part of the way to a place.
constexpr double kSlowPart = 0.35;
/// A view of a basin's bulbs is about so many times as large as one.
constexpr double kBulbRadii = 5;

template <class Item>
void keepSome(std::vector<Item>& items, size_t count, std::mt19937_64& random) {
  count = std::min(count, items.size());
  for (size_t k = 0; k < count; ++k) std::swap(items[k], items[k + random() % (items.size() - k)]);
  items.resize(count);
}

size_t countOf(int usual, double effort) { return static_cast<size_t>(std::ceil(usual * effort)); }

Stop stopOf(PlaceKind kind, const View& view) {
  Stop stop;
  stop.kind = kind;
  stop.view = view;
  return stop;
}

std::vector<Stop> found(const std::vector<std::optional<Stop>>& attempts) {
  std::vector<Stop> stops;
  for (const std::optional<Stop>& stop : attempts) {
    if (stop) stops.push_back(*stop);
  }
  return stops;
}

int64_t iterationsFor(const Sampler& sampler, const View& view) {
  const int64_t least = leastIterations(sampler.rule(), view.logPixel());
  return 1500 + 3 * Scan(sampler, view, 8, 20 * least).sharedSteps;
}

}  // namespace

Scout::Scout(const OrbitRule& rule, View from, View area, double doublings, const Cancel& cancel)
    : rule_(rule),
      cancel_(cancel),
      folds_(!isHolomorphic(rule)),
      from_(std::move(from)),
      area_(std::move(area)),
      logZoom_(doublings * kLn2),
      sampler_(rule, area_.center, area_.logPixel() - 2 * logZoom_, cancel),
      iterations_(iterationsFor(sampler_, area_)),
      survey_(sampler_, area_, kSurveyColumns, iterations_) {}

bool Scout::isInMiddle(const Wide& offset) const {
  const Complex pixels = area_.pixelsOf(offset).narrow();
  return squaredSize({pixels.real() / area_.size.width, pixels.imag() / area_.size.height}) < 0.4 * 0.4;
}

std::vector<Wide> Scout::seeds(size_t count, std::mt19937_64& random) const {
  // Where hardly any orbit ends, there is nothing to find, and each try would run to the limit.
  if (survey_.dust > 0.995) return {};
  std::vector<Scan::Cell> cells;
  std::copy_if(
      survey_.cells.begin(), survey_.cells.end(), std::back_inserter(cells), [&](const Scan::Cell& cell) {
        return cell.grain < 6 && (cell.grain > 0 || !folds_) && !cell.isBasin && isInMiddle(cell.offset);
      });
  keepSome(cells, 4 * count, random);
  // Half are the slowest, which lie near spirals.
  const auto others = cells.begin() + static_cast<ptrdiff_t>(std::min(count / 2, cells.size()));
  std::stable_sort(others, cells.end(),
                   [](const Scan::Cell& a, const Scan::Cell& b) { return a.steps > b.steps; });
  std::vector<Wide> offsets;
  for (size_t k = 0; k < std::min(count, cells.size()); ++k) offsets.push_back(cells[k].offset);
  return offsets;
}

View Scout::someRegion(std::mt19937_64& random) const {
  if (folds_) return area_;
  std::vector<Wide> offsets = survey_.shore(4);
  std::erase_if(offsets, [&](const Wide& offset) { return !isInMiddle(offset); });
  if (offsets.empty()) offsets = seeds(50, random);
  View region = area_;
  if (offsets.empty()) return region;
  region.center = region.center + BigComplex(offsets[random() % offsets.size()]);
  region.logRadius -= 2;
  return region;
}

void Scout::judge(Stop& stop, const Sampler& sampler, int64_t iterations) const {
  double least = kInfinity, steps = 0;
  const View way[] = {stop.view, stop.arrival, between(from_, stop.arrival, 0.5)};
  for (const View& view : way) {
    const Scan scan(sampler, view, kScanColumns, iterations);
    // The forms of spirals and halos show through dust.
    const bool showsInDust =
        &view != &way[2] && (stop.kind == PlaceKind::Halo || stop.kind == PlaceKind::Bulb);
    const double interest = scan.interest(showsInDust ? 0.8 : (stop.kind == PlaceKind::Spiral ? 0.6 : 0.48));
    if (&view == way) stop.interest = interest;
    least = std::min(least, interest);
    steps += scan.ownSteps / std::size(way);
  }
  stop.score = std::sqrt(stop.interest * least) / (1 + steps / kCostlySteps);
  // The cut of a logarithm is a straight seam.
  const Wide center = stop.view.center.wide();
  if (rule_.plane == Plane::Parameter && !rule_.formula->typed && rule_.formula->dynamics->traits.hasCut &&
      center.mantissa().real() < 0 && center.imag().logSize() < stop.arrival.logRadius + 0.7)
    stop.score /= 4;
}

Stop Scout::stopAt(const Landing& landing) const {
  Stop stop = stopOf(kindOf(landing), from_);
  stop.landing = landing;
  // Some way into the part that repeats.
  const double logZoom =
      std::clamp(from_.logRadius - landing.logScale + 2.5, 0.85 * logZoom_, 1.15 * logZoom_);
  stop.view.center = landing.point;
  stop.view.logRadius = std::min(from_.logRadius - logZoom, area_.logRadius - 1);
  const double mostTurn = stop.kind == PlaceKind::Spiral ? 18 : 5;
  stop.view.rotation += std::clamp(windingOf(landing) * 180 / kPi, -mostTurn, mostTurn) * logZoom;
  stop.arrival = between(from_, stop.view, 1 - kSlowPart);
  return stop;
}

Neighborhood Scout::neighborhood() const {
  Neighborhood around(rule_, area_.center, area_.logRadius,
                      survey_.sharedSteps + 500 + static_cast<int>(2 * survey_.ownSteps), cancel_);
  around.skipSharedSteps();
  return around;
}

std::vector<Stop> Scout::landings(double effort, const std::vector<Stop>& earlier,
                                  std::mt19937_64& random) const {
  const Neighborhood around = neighborhood();
  // Long orbits would make a search slow, and their places are dear anyway.
  const std::vector<Wide> starts =
      seeds(countOf(900, effort * std::min(120 / (survey_.ownSteps + 40), 1.0)), random);
  std::vector<std::vector<Landing>> reached(starts.size());
  forEachIndex(std::ssize(starts), [&](int64_t k) {
    cancel_.check();
    reached[k] = landingsNear(around, starts[k], area_.logRadius - 2.5 - static_cast<double>(k % 3));
  });

  std::array<std::vector<Landing>, 3> byKind;
  for (const std::vector<Landing>& some : reached) {
    for (const Landing& landing : some) {
      std::vector<Landing>& alike = byKind[static_cast<size_t>(kindOf(landing))];
      const Wide offset = (landing.point - area_.center).wide();
      const Stop stop = stopAt(landing);
      // A pattern that fills the frame only at the end leaves a long and empty way.
      const bool fillsFrame = landing.logScale > std::lerp(stop.view.logRadius, stop.arrival.logRadius, 0.5);
      if (fillsFrame && appealOf(stop, earlier) > 0 && isInMiddle(offset) &&
          offset.logSize() > area_.logRadius - 2 && !isAmong(landing, alike))
        alike.push_back(landing);
    }
  }
  std::vector<Landing> chosen;
  for (std::vector<Landing>& alike : byKind) {
    keepSome(alike, countOf(60, effort), random);
    std::stable_sort(alike.begin(), alike.end(),
                     [](const Landing& a, const Landing& b) { return clarityOf(a) > clarityOf(b); });
    alike.resize(std::min(alike.size(), countOf(24, effort)));
    chosen.insert(chosen.end(), alike.begin(), alike.end());
  }
  std::vector<Stop> stops(chosen.size());
  forEachIndex(std::ssize(chosen), [&](int64_t k) {
    stops[k] = stopAt(chosen[k]);
    judge(stops[k], sampler_, iterations_);
    stops[k].score *=
        0.25 + 0.75 * std::pow(clarityOf(chosen[k]), stops[k].kind == PlaceKind::Spiral ? 1.5 : 0.5);
  });
  return stops;
}

std::optional<Stop> Scout::shoreFrom(const Wide& seed) const {
  Stop stop = stopOf(PlaceKind::Shore, area_);
  View& view = stop.view;
  const auto moveBy = [&](const Wide& offset) {
    view.center = view.center + BigComplex(offset, bitsToResolve(view.logPixel()));
  };
  moveBy(seed);
  // Keeps to the shore until the basin is a good part of the frame.
  for (view.logRadius -= 2; view.logRadius > from_.logRadius - 1.3 * logZoom_; view.logRadius -= 0.6) {
    const Scan scan(sampler_, view, kScanColumns, iterations_);
    const std::vector<Wide> shore = scan.shore();
    if (shore.empty()) return std::nullopt;
    const Wide here = *std::min_element(shore.begin(), shore.end(),
                                        [](const Wide& a, const Wide& b) { return isSmaller(a, b); });
    moveBy(here);
    if (scan.basin < 0.16 || view.logRadius > from_.logRadius - 0.75 * logZoom_) continue;

    // The pass leads to the shore's point that is nearest to a radius away.
    const auto missOf = [&](const Wide& offset) {
      return std::abs((offset - here).logSize() - view.logRadius);
    };
    const Wide there = *std::min_element(shore.begin(), shore.end(),
                                         [&](const Wide& a, const Wide& b) { return missOf(a) < missOf(b); });
    stop.arrival = view;
    moveBy(there - here);
    view.logRadius -= 0.5;
    judge(stop, sampler_, iterations_);
    return stop;
  }
  return std::nullopt;
}

std::vector<Stop> Scout::shores(double effort, std::mt19937_64& random) const {
  std::vector<Wide> starts = survey_.shore();
  std::erase_if(starts, [&](const Wide& offset) { return !isInMiddle(offset); });
  keepSome(starts, countOf(14, effort), random);
  std::vector<std::optional<Stop>> attempts(starts.size());
  forEachIndex(std::ssize(starts), [&](int64_t k) { attempts[k] = shoreFrom(starts[k]); });
  return found(attempts);
}

std::optional<Stop> Scout::thicketFrom(const Wide& seed, uint64_t luck) const {
  constexpr size_t kChoices = 4;
  std::mt19937_64 random(luck);
  Stop stop = stopOf(PlaceKind::Thicket, area_);
  View& view = stop.view;
  // Each step goes to the richest of a few views within the last.
  for (std::vector<Wide> choices = {seed}; view.logRadius > from_.logRadius - logZoom_;) {
    const View above = folds_ ? unskewed(view, rule_, cancel_) : view;
    std::optional<Scan> best;
    for (const Wide& offset : choices) {
      View closer = above;
      closer.logRadius -= 1.3;
      closer.center = above.center + BigComplex(offset, bitsToResolve(closer.logPixel()));
      const Scan scan(sampler_, closer, kScanColumns, iterations_);
      if (best && scan.interest(0.3) <= best->interest(0.3)) continue;
      best = scan;
      view = closer;
    }
    if (!best || best->dust > 0.6) return std::nullopt;
    choices.clear();
    for (const Scan::Cell& cell : best->cells) {
      if (cell.grain > 0 && cell.grain < 6 &&
          view.stretch.inverse()(cell.offset).logSize() < view.logRadius - 0.3)
        choices.push_back(cell.offset);
    }
    keepSome(choices, kChoices, random);
  }
  if (folds_) view = unskewed(view, rule_, cancel_);
  stop.arrival = between(from_, view, 1 - kSlowPart);
  judge(stop, sampler_, iterations_);
  return stop;
}

std::vector<Stop> Scout::thickets(double effort, std::mt19937_64& random) const {
  const std::vector<Wide> starts = seeds(countOf(20, effort), random);
  const uint64_t luck = random();
  std::vector<std::optional<Stop>> attempts(starts.size());
  forEachIndex(std::ssize(starts), [&](int64_t k) { attempts[k] = thicketFrom(starts[k], luck + k); });
  return found(attempts);
}

std::vector<Stop> Scout::places(double effort, const std::vector<Stop>& earlier,
                                std::mt19937_64& random) const {
  if (folds_) return thickets(effort, random);
  std::vector<Stop> stops = landings(effort, earlier, random);
  const auto add = [&](const std::vector<Stop>& more) {
    stops.insert(stops.end(), more.begin(), more.end());
  };
  // Small basins have smooth shores.
  if (!hasBasinTips(rule_) || earlier.size() < 2) add(shores(effort, random));
  if (hasBasinTips(rule_) && !earlier.empty()) add(basins(PlaceKind::Halo, effort, random));
  return stops;
}

Stop Scout::stopAt(const BasinTip& tip, PlaceKind kind) const {
  Stop stop = stopOf(kind, from_);
  stop.period = tip.period;
  const bool isHalo = kind == PlaceKind::Halo;
  const Wide radius = isHalo ? tip.unit * 0.9 : tip.unit * (kBulbRadii / tip.fall);
  stop.view.center = tip.point + BigComplex(radius * (isHalo ? 0.3 : 0.25));
  stop.view.logRadius = radius.logSize();
  // A tilted camera sees the shore if the basin lies behind it. A halo may be to a side too, for a lesser
  // turn.
  const double turn = std::remainder(std::arg(tip.unit.mantissa()) * 180 / kPi + 90 - from_.rotation, 360);
  stop.view.rotation += isHalo && std::abs(turn) > 70 ? turn - std::copysign(70, turn) : turn;
  const double logArrival = std::min(tip.unit.logSize() + (isHalo ? 1.3 : 0.3), from_.logRadius - 1);
  stop.arrival =
      between(from_, stop.view, (from_.logRadius - logArrival) / (from_.logRadius - stop.view.logRadius));
  return stop;
}

std::vector<Stop> Scout::basins(PlaceKind kind, double effort, std::mt19937_64& random) const {
  const Neighborhood around = neighborhood();
  const std::vector<Wide> starts = seeds(countOf(300, effort), random);
  const double logBelow =
      kind == PlaceKind::Halo ? 0 : std::log(std::max(-area_.logRadius, 4.0) / kBulbRadii);
  const double logWanted = std::min(from_.logRadius - logZoom_ + logBelow, area_.logRadius - 2);
  const double leeway = std::max(0.15 * logZoom_, 0.5);
  std::vector<std::vector<BasinTip>> reached(starts.size());
  forEachIndex(std::ssize(starts), [&](int64_t k) {
    cancel_.check();
    reached[k] = basinTipsNear(around, starts[k], logWanted - leeway, logWanted + leeway);
  });
  std::vector<Stop> stops;
  for (const std::vector<BasinTip>& some : reached) {
    for (const BasinTip& tip : some) {
      if (isInMiddle((tip.point - area_.center).wide())) stops.push_back(stopAt(tip, kind));
    }
  }
  keepSome(stops, countOf(20, effort), random);
  forEachIndex(std::ssize(stops),
               [&](int64_t k) { judge(stops[k], sampler_, iterations_ + 10 * int64_t{stops[k].period}); });
  return stops;
}

Stop Scout::stopAt(const Minibrot& copy, PlaceKind kind, const View& overview) const {
  Stop stop = stopOf(kind, from_);
  stop.period = copy.period;
  // The shape in view comes again where the orbit's value, raised to the formula's power, is as large as the
  // view.
  const double order = rule_.formula->dynamics->traits.order;
  const double logDoubled = (area_.logRadius + (order - 1) * copy.unit.logSize()) / order;
  if (kind == PlaceKind::Doubling) {
    stop.view.center = copy.nucleus;
    stop.view.logRadius = logDoubled + 0.45;
    stop.view.rotation += 30;
  } else {
    stop.view.center = copy.nucleus + BigComplex(copy.unit * overview.center.wide());
    stop.view.logRadius = copy.unit.logSize() + overview.logRadius + 0.25;
    stop.view.rotation += std::remainder(std::arg(copy.unit.mantissa()) * 180 / kPi - from_.rotation, 360);
  }
  const double logZoom = from_.logRadius - stop.view.logRadius;
  stop.arrival =
      between(from_, stop.view, std::max(1 - (kind == PlaceKind::Doubling ? 1.8 : 3.5) / logZoom, 0.5));
  return stop;
}

std::vector<Stop> Scout::minibrots(PlaceKind kind, const View& overview, double effort,
                                   std::mt19937_64& random) const {
  const std::vector<Wide> starts = seeds(countOf(40, effort), random);
  std::vector<std::optional<Minibrot>> reached(starts.size());
  forEachIndex(std::ssize(starts), [&](int64_t k) {
    const BigComplex seed = area_.center + BigComplex(starts[k], bitsToResolve(area_.logPixel()));
    reached[k] =
        minibrotNear(rule_, seed, area_.logRadius - 1.5 - static_cast<double>(k % 3), iterations_, cancel_);
  });
  std::vector<Minibrot> copies;
  for (const std::optional<Minibrot>& copy : reached) {
    if (!copy || copy->unit.logSize() > area_.logRadius - 3 ||
        !isInMiddle((copy->nucleus - area_.center).wide()) ||
        (copy->nucleus - area_.center).wide().logSize() < area_.logRadius - 2.5)
      continue;
    const auto isSame = [&](const Minibrot& other) {
      return isSmaller((other.nucleus - copy->nucleus).wide(), copy->unit);
    };
    if (std::none_of(copies.begin(), copies.end(), isSame)) copies.push_back(*copy);
  }
  std::stable_sort(copies.begin(), copies.end(),
                   [](const Minibrot& a, const Minibrot& b) { return isSmaller(b.unit, a.unit); });
  // The largest lie at the shape's joints, but one that is reached too soon would leave the camera crawling.
  const auto isDeepEnough = [&](const Minibrot& copy) {
    return from_.logRadius - stopAt(copy, kind, overview).view.logRadius > 0.75 * logZoom_;
  };
  std::reverse(std::stable_partition(copies.begin(), copies.end(), isDeepEnough), copies.end());
  copies.resize(std::min(copies.size(), countOf(8, effort)));

  std::vector<Stop> stops(copies.size());
  forEachIndex(std::ssize(copies), [&](int64_t k) {
    Stop& stop = stops[k] = stopAt(copies[k], kind, overview);
    judge(stop, Sampler(rule_, copies[k].nucleus, stop.view.logPixel(), cancel_),
          iterations_ + 100 * int64_t{stop.period});
    stop.score /= 1 + std::pow((from_.logRadius - stop.view.logRadius) / logZoom_ / 1.2, 6);
  });
  return stops;
}

}  // namespace tetrazoom
