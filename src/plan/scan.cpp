#include "plan/scan.h"

#include <array>

#include "field/frame_patch.h"
#include "fractal/patch_sampler.h"

namespace tetrazoom {
namespace {

/// Widths in pixels: below the first a shape is dust, and above the last it is a flat area.
constexpr double kLeastGrain = 0.7, kFineGrain = 8, kFlatGrain = 120;

}  // namespace

Scan::Scan(const Sampler& sampler, const View& view, int across, int64_t iterations) : columns(across) {
  const double stride = static_cast<double>(view.size.width) / columns;
  const auto rows = static_cast<int>(view.size.height / stride);
  Patch patch = patchOf(view, sampler.anchor());
  patch.iterations = iterations;
  patch.dustLimit = 1 / kLeastGrain;
  Points points;
  for (int y = 0; y < rows; ++y) {
    for (int x = 0; x < columns; ++x) {
      const Complex position = Complex(x - (columns - 1) / 2.0, y - (rows - 1) / 2.0 + 0.13) * stride;
      points.add(static_cast<float>(position.real()), static_cast<float>(position.imag()));
      cells.push_back({patch.offsetOf(position)});
    }
  }
  Samples samples;
  PatchSampler(sampler, patch).sample(points, samples);

  const double share = 1 / static_cast<double>(cells.size());
  const bool hasSlopes = sampler.rule().formula->terrain == Terrain::Slopes;
  sharedSteps = iterations;
  for (size_t i = 0; i < samples.size(); ++i) {
    Cell& cell = cells[samples.point(i)];
    const Outcome outcome = samples.outcome(i);
    const double grain = 1 / std::sqrt(samples[Channel::Dust][i] + 1e-12);
    cell.steps = static_cast<int>(samples[Channel::Steps][i]);
    if (outcome != Outcome::Undecided && outcome != Outcome::Dust && grain > kLeastGrain) cell.grain = grain;
    cell.isBasin = outcome == Outcome::Settled && cell.grain > kFineGrain;
    if (cell.isBasin && hasSlopes) cell.grain = 2 * kFlatGrain;
    dust += cell.grain == 0 ? share : 0;
    fine += cell.grain > 0 && cell.grain < kFineGrain ? share : 0;
    flat += cell.grain > kFlatGrain ? share : 0;
    basin += cell.isBasin ? share : 0;
    sharedSteps = std::min(sharedSteps, cell.steps);
    ownSteps += cell.steps * share;
  }
  ownSteps -= sharedSteps;
}

double Scan::interest(double mostDust) const {
  const auto below = [](double part, double limit) { return 1 / (1 + std::pow(part / limit, 5)); };
  const double middling = std::max(1 - dust - fine - flat, 0.0);
  return 2.5 * std::sqrt(std::min(fine + dust / 4, 0.4) * middling) * below(dust, mostDust) *
         below(flat, 0.5);
}

std::vector<Wide> Scan::shore(int depth) const {
  const int rows = static_cast<int>(cells.size()) / columns;
  const int margin = std::max(depth, 1);
  std::vector<Wide> offsets;
  for (int y = margin; y < rows - margin; ++y) {
    for (int x = margin; x < columns - margin; ++x) {
      const int k = y * columns + x;
      const auto facesDetail = [&](int way) {
        bool isBasin = true;
        for (int back = 0; back <= depth; ++back) isBasin = isBasin && cells[k - back * way].isBasin;
        return isBasin && cells[k + way].grain < kFineGrain / 2;
      };
      if (std::ranges::any_of(std::array{1, -1, columns, -columns}, facesDetail))
        offsets.push_back(cells[k].offset);
    }
  }
  return offsets;
}

}  // namespace tetrazoom
