#include "music/envelope.h"

#include <cmath>
#include <numbers>

namespace tetrazoom {

Envelope::Envelope(const std::vector<double>& times, const Shape& shape) : fps_(shape.fps) {
  std::vector<double> heights;
  for (const double time : times) {
    const auto frame = static_cast<size_t>(std::lround(time * fps_));
    // A time that stands for a beat may be rounded either way.
    if (time < shape.start - 1e-3 || time >= shape.end - 1e-3 || time > shape.frames / fps_ + shape.attack)
      continue;
    heights.resize(frame + 1);
    heights[frame] = 1;
  }
  follow(std::move(heights), shape);
}

Envelope::Envelope(const Music::Level& level, const Shape& shape) : fps_(shape.fps) {
  // A mean over less time would pass on the level's flutter.
  const double reach = std::max(0.5 / fps_, 0.02) * Music::kLevelRate;
  const TimeSeries even = TimeSeries(static_cast<int>(level.size()), [&](int k) {
                            return static_cast<uint8_t>(level[k]) / 255.0;
                          }).averaged(static_cast<int>(reach));
  std::vector<double> heights(std::lround(std::min(1.0 * even.size() / Music::kLevelRate, shape.end) * fps_));
  for (auto frame = static_cast<size_t>(shape.start * fps_); frame < heights.size(); ++frame)
    heights[frame] = even.at(static_cast<double>(frame) / fps_ * Music::kLevelRate);
  follow(std::move(heights), shape);
}

void Envelope::follow(std::vector<double> heights, const Shape& shape) {
  const auto ahead = static_cast<size_t>(shape.attack * fps_);
  const TimeSeries rise(static_cast<int>(ahead) + 1, [&](int early) {
    return early == 0 ? 1 : std::pow(std::cos(std::numbers::pi / 2 * early / (shape.attack * fps_)), 2);
  });
  const int frames = std::min(shape.frames + 1,
                              static_cast<int>(heights.size()) + static_cast<int>(12 * shape.decay * fps_));
  heights.resize(std::max(heights.size(), frames + ahead));
  const double fading = shape.decay > 0 ? std::exp(-1 / (shape.decay * fps_)) : 0;
  double tail = 0;
  heights_ = TimeSeries(frames, [&](int frame) {
    // It sinks towards the sound's own height, and not past it, so a steady sound leaves it at rest.
    tail = heights[frame] + std::max(tail - heights[frame], 0.0) * fading;
    double height = tail;
    for (size_t early = 1; early <= ahead; ++early)
      height = std::max(height, std::lerp(tail, heights[frame + early], rise[static_cast<int>(early)]));
    return height;
  });
  areas_ = {0};
  for (int frame = 0; frame < frames; ++frame)
    areas_.push_back(areas_.back() + (heights_[frame] + heights_[frame + 1]) / 2 / fps_);
}

double Envelope::areaUntil(double time) const {
  const double place = std::clamp(time * fps_, 0.0, 1.0 * heights_.size());
  const auto frame = static_cast<int>(place);
  return areas_[frame] + (place - frame) * (heights_[frame] + heights_.at(place)) / 2 / fps_;
}

}  // namespace tetrazoom
