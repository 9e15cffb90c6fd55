#include "fractal/selection.h"

namespace tetrazoom {

Selection takeBlurred(const Points& points, Samples& samples, size_t first) {
  Selection blurred;
  const float* outcomes = samples[Samples::kOutcome];
  const float* const end = outcomes + samples.size();
  constexpr auto kBlurred = static_cast<float>(Outcome::Blurred);
  // Mostly there is none, and counting runs in vectors.
  int count = 0;
#pragma omp simd reduction(+ : count)
  for (const float* at = outcomes + first; at < end; ++at) count += *at == kBlurred ? 1 : 0;
  if (count == 0) return blurred;
  for (const float* at = outcomes + first; (at = std::find(at, end, kBlurred)) != end; ++at) {
    const size_t point = samples.point(at - outcomes);
    blurred.add(point, points.x[point], points.y[point]);
  }
  std::vector<bool> isBlurred(points.count);
  for (const float point : blurred.indices) isBlurred[static_cast<size_t>(point)] = true;
  samples.eraseIf(first, [&](size_t i) { return isBlurred[samples.point(i)]; });
  return blurred;
}

}  // namespace tetrazoom
