#include "fractal/selection.h"

namespace tetrazoom {

Selection takeGlitched(const Points& points, Samples& samples, size_t first) {
  Selection glitched;
  const float* outcomes = samples[Channel::Outcome];
  const float* const end = outcomes + samples.size();
  constexpr auto kGlitched = static_cast<float>(Outcome::Glitched);
  // Mostly there is none, and counting runs in vectors.
  int count = 0;
#pragma omp simd reduction(+ : count)
  for (const float* at = outcomes + first; at < end; ++at) count += *at == kGlitched ? 1 : 0;
  if (count == 0) return glitched;
  samples.glitches += count;
  for (const float* at = outcomes + first; (at = std::find(at, end, kGlitched)) != end; ++at) {
    const size_t point = samples.point(at - outcomes);
    glitched.add(point, points.x[point], points.y[point]);
  }
  // With one sample for each point, their order does not matter.
  if (samples.size() - first == points.count) {
    for (size_t i = samples.size(); i-- > first;) {
      if (outcomes[i] == kGlitched) samples.eraseAt(i);
    }
    return glitched;
  }
  std::vector<bool> isGlitched(points.count);
  for (const float point : glitched.indices) isGlitched[static_cast<size_t>(point)] = true;
  samples.eraseIf(first, [&](size_t i) { return isGlitched[samples.point(i)]; });
  return glitched;
}

}  // namespace tetrazoom
