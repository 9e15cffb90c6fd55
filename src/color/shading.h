// Samples to texels, in two stages, so that a bailout sweep repeats only the second.
#pragma once

#include <vector>

#include "color/style.h"
#include "color/texel.h"
#include "fractal/rule.h"

namespace tetrazoom {

/// Samples with everything shaded that does not depend on the bailout.
struct Marks {
  size_t count = 0;
  std::vector<uint16_t> point;
  std::vector<Texel> texel;
  /// |ln|z|| where the orbit passed a bailout, and infinite where it ended otherwise.
  std::vector<float> height;
  /// 1/|Log z| there, and the height one step before.
  std::vector<float> inverseSize, previous;

  /// A copy without spare room, to keep.
  [[nodiscard]] Marks trimmed() const;
  [[nodiscard]] size_t bytes() const { return point.capacity() * 18; }
};

class Shader {
 public:
  Shader(const Style& style, const OrbitRule& rule);

  /// Replaces the content of `marks`. Point indices are below 65536.
  void mark(const Samples& samples, Marks& marks) const;
  /// Writes each point's texel at the given bailout to texels[point]; texels[spare] is scratch.
  void resolve(const Marks& marks, double logBailout, Texel* texels, size_t spare) const;

  struct Settings {
    ColorMode mode;
    float turnsPerStep;
    bool logarithmic, marksFalls, timesInside, shading;
  };
  [[nodiscard]] const Settings& settings() const { return settings_; }

 private:
  Settings settings_;
};

}  // namespace tetrazoom
