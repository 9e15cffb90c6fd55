#include "field/raw.h"

#include "field/field.h"

namespace tetrazoom {

RawFrame::RawFrame(FrameState state, const Cancel& cancel) : state_(std::move(state)) {
  state_.rule.detail = Detail::Exact;
  state_.rule.isLit = false;
  state_.rule.marksFalls = false;
  // Raw data tells settled orbits from undecided ones.
  state_.style.timesInside = true;
  sampler_ = samplerFor(state_, 1, cancel);
  state_.iterations = iterationsOf(state_, *sampler_, 1);
}

void RawFrame::fill(TileIndex index, RawPixel* strip) const {
  const View& view = state_.view;
  const int left = static_cast<int>(index.column) * Tile::kSide,
            top = static_cast<int>(index.row) * Tile::kSide;
  const int width = std::min(Tile::kSide, view.size.width - left),
            height = std::min(Tile::kSide, view.size.height - top);
  // Whole steps from the frame's middle, so that a pixel that should be on an axis is exactly on it.
  const int middleX = width / 2, middleY = height / 2;
  const Patch patch{.center = view.offsetOf({left + middleX + 0.5, top + middleY + 0.5}),
                    .step = view.pixelStep(),
                    .reach = std::hypot(middleX + 1, middleY + 1),
                    .iterations = state_.iterations};
  thread_local Points points;
  thread_local Samples samples;
  points.count = 0;
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x)
      points.add(static_cast<float>(x - middleX), static_cast<float>(middleY - y));
  }
  PatchSampler(*sampler_, patch).sample(points, samples);
  const bool hasRoots = state_.rule.formula->takesRoots();
  for (size_t i = samples.size(); i-- > 0;) {
    const std::div_t place = std::div(static_cast<int>(samples.point(i)), width);
    strip[static_cast<size_t>(place.quot) * view.size.width + left + place.rem] = {
        samples[Samples::kOutcome][i], samples[Samples::kSteps][i], samples[Samples::kPeriod][i],
        hasRoots ? samples[Samples::kPhase][i] : 0};
  }
}

std::vector<RawPixel> RawFrame::pixels() const {
  const auto [width, height] = state_.view.size;
  std::vector<RawPixel> all(static_cast<size_t>(width) * height);
  for (int64_t row = 0; row * Tile::kSide < height; ++row) {
    for (int64_t column = 0; column * Tile::kSide < width; ++column)
      fill({column, row}, &all[row * Tile::kSide * width]);
  }
  return all;
}

RawPixel rawPixelAt(FrameState state, const BigComplex& point, const Cancel& cancel) {
  const bool goesDeep = state.rule.formula->goesDeep() && state.rule.test == OrbitTest::Escape;
  // A one-pixel frame so deep that the point's own precise orbit is its reference.
  const double logRadius = goesDeep ? -(point.bits() + 64) * kLn2 : state.view.logRadius;
  state.view = {.center = point, .logRadius = logRadius, .size = {1, 1}};
  return RawFrame(state, cancel).pixels().front();
}

}  // namespace tetrazoom
