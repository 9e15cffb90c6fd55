#include "plan/flashes.h"

#include "field/fitted_span.h"
#include "paint/glimpse.h"
#include "paint/grade.h"

namespace tetrazoom {
namespace {

constexpr double kLeastSwing = 0.1, kBrightestDark = 0.8;
constexpr int kCellsAcross = 4, kCells = kCellsAcross * kCellsAcross;
constexpr int kSuspects = 6;
constexpr double kSuspectSeconds = 2.5;

/// Counts the swings of one number, up or down.
class Swings {
 public:
  explicit Swings(double least) : least_(least) {}

  /// Whether this value completes one.
  bool take(double value) {
    low_ = std::min(low_, value);
    high_ = std::max(high_, value);
    const bool rises = way_ <= 0 && value >= low_ + least_, falls = way_ >= 0 && value <= high_ - least_;
    if (!rises && !falls) return false;
    way_ = rises ? 1 : -1;
    low_ = high_ = value;
    return true;
  }

 private:
  double least_, low_ = kInfinity, high_ = -kInfinity;
  int way_ = 0;
};

/// Some number that swings when a value does.
double numberOf(const std::string& track, const Value& value) {
  // A palette may have several light and dark parts.
  if (const auto* number = std::get_if<double>(&value))
    return track.ends_with("offset") ? std::sin(8 * kPi * *number) : *number;
  if (const auto* color = std::get_if<Rgb>(&value)) return color->r + 2 * color->g + color->b;
  if (const auto* point = std::get_if<CValue>(&value))
    return point->point.narrow().real() + point->point.narrow().imag();
  return 0;
}

/// For each frame, how many of its values turn back or jump. The strong ones count a little more.
std::vector<float> unrestOf(const Timeline& timeline, const Cancel& cancel) {
  const Scene& scene = timeline.scene();
  double end = 0;
  std::vector<std::string> names = {keys::kPaletteOffset};
  for (const auto& [name, track] : scene.tracks) {
    end = std::max(end, scene.reacts(name) ? scene.video.duration : track.back().time);
    if ((track.size() > 1 || scene.reacts(name)) && keyOfTrack(name).spoils != Spoils::View)
      names.push_back(name);
  }
  const double fps = scene.video.fps.value();
  std::vector<float> unrest(
      std::min<int64_t>(scene.video.frames, std::llround((end + kSuspectSeconds) * fps)));
  std::vector<Swings> swings(names.size(), Swings(1e-3));
  std::vector<double> turned(names.size());
  Values values;
  for (int64_t frame = 0; frame < std::ssize(unrest); ++frame) {
    cancel.check();
    timeline.setMovingValues(scene.video.timeOf(frame), 64, values);
    for (size_t k = 0; k < names.size(); ++k) {
      const double number = numberOf(names[k], values.at(names[k]));
      if (!swings[k].take(number)) continue;
      unrest[frame] += static_cast<float>(1 + std::min(std::abs(number - turned[k]), 1.0) / 8);
      turned[k] = number;
    }
  }
  // Cuts and cross-fades have no number.
  for (const auto& [name, track] : scene.tracks) {
    const Blend blend = keyOfTrack(name).blend;
    for (const Key<Value>& key : track) {
      const int64_t frame = std::llround(key.time * fps);
      if (frame > 0 && frame < std::ssize(unrest) &&
          (key.ease == Ease::Hold || blend == Blend::CrossFade || blend == Blend::Look))
        unrest[frame] += 1.125F;
    }
  }
  return unrest;
}

bool hasSameSamples(const Timeline& timeline, const FrameState& a, const FrameState& b) {
  const auto isSame = [&](const auto& entry) {
    const Spoils spoils = keyOfTrack(entry.first).spoils;
    return spoils == Spoils::Colors || spoils == Spoils::View ||
           a.values.at(entry.first) == b.values.at(entry.first);
  };
  return a.style.shownLayers == b.style.shownLayers &&
         timeline.shotAround(a.time) == timeline.shotAround(b.time) &&
         std::ranges::all_of(timeline.scene().tracks, isSame);
}

std::array<double, kCells> luminancesOf(const std::vector<Light>& lights, float gain) {
  constexpr size_t kCellSide = kGlimpseSide / kCellsAcross;
  std::array<double, kCells> cells{};
  for (size_t k = 0; k < lights.size(); ++k) {
    const auto shown = [&](float light) { return std::min(gain * light, 1.0F); };
    cells[k / kGlimpseSide / kCellSide * kCellsAcross + k % kGlimpseSide / kCellSide] +=
        (0.2126 * shown(lights[k].r) + 0.7152 * shown(lights[k].g) + 0.0722 * shown(lights[k].b)) /
        (kCellSide * kCellSide);
  }
  return cells;
}

/// The camera holds still between cuts, since what moves through the picture is no flash.
std::optional<double> flashingIn(const Timeline& timeline, int64_t first, int64_t end, const Cancel& cancel) {
  const VideoSettings& video = timeline.scene().video;
  std::vector<Swings> swings(kCells, Swings(kLeastSwing));
  std::array<std::vector<double>, kCells> times;
  std::optional<std::pair<FrameState, Glimpse>> seen;
  Stats stats;
  for (int64_t frame = first; frame < end; ++frame) {
    const FrameState state = fittedStateAt(timeline, video.timeOf(frame), cancel, stats);
    if (!seen || !hasSameSamples(timeline, seen->first, state)) seen.emplace(state, Glimpse(state, cancel));
    const std::array<double, kCells> cells =
        luminancesOf(seen->second.lightsAt(state), Grade(state.values).gain);
    int flashing = 0;
    for (size_t k = 0; k < cells.size(); ++k) {
      if (swings[k].take(std::min(cells[k], kBrightestDark + kLeastSwing))) times[k].push_back(state.time);
      constexpr size_t kTooMany = 2 * kMostFlashes + 1;
      // The other cells may be a few frames behind.
      if (times[k].size() >= kTooMany && times[k].back() - times[k][times[k].size() - kTooMany] < 0.999 &&
          state.time - times[k].back() < 0.2)
        ++flashing;
    }
    if (4 * flashing >= kCells) return std::max(state.time - 1, 0.0);
  }
  return std::nullopt;
}

}  // namespace

std::optional<double> timeOfFlashing(const Timeline& timeline, const Cancel& cancel) {
  std::vector<float> unrest = unrestOf(timeline, cancel);
  const auto frames = std::ssize(unrest);
  const double fps = timeline.scene().video.fps.value();
  const int64_t second = std::max<int64_t>(std::llround(fps), 1),
                margin = std::llround((kSuspectSeconds - 1) / 2 * fps);
  for (int suspect = 0; suspect < kSuspects; ++suspect) {
    double sum = 0, most = 2 * kMostFlashes + 0.9;
    std::optional<int64_t> worst;
    for (int64_t frame = 0; frame < frames; ++frame) {
      sum += unrest[frame] - (frame < second ? 0 : unrest[frame - second]);
      if (sum <= most + 0.01) continue;
      most = sum;
      worst = frame;
    }
    if (!worst) break;
    const int64_t first = std::max<int64_t>(*worst - second - margin, 0),
                  end = std::min<int64_t>(*worst + margin, frames);
    if (const std::optional<double> time = flashingIn(timeline, first, end, cancel)) return time;
    std::fill(unrest.begin() + first, unrest.begin() + end, 0);
  }
  return std::nullopt;
}

}  // namespace tetrazoom
