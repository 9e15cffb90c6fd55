#include "overlay/shadow.h"

#include <array>
#include <cmath>
#include <vector>

namespace tetrazoom {

void blurIntoShadow(uint8_t* cover, Size size, const ShadowLayer& layer) {
  constexpr int kReach = 3 * kCellsOfBlur;
  // A bell that ends at exactly 0, so that the shadow has no rim.
  std::array<float, 2 * kReach + 1> weights{};
  float sum = 0;
  for (int k = -kReach; k <= kReach; ++k)
    sum += weights[k + kReach] =
        std::pow(1 - static_cast<float>(k * k) / ((kReach + 1) * (kReach + 1)), 4.0F);
  std::vector<float> cells(cover, cover + static_cast<size_t>(size.width) * size.height), blurred;
  // The margins are empty, so one row may run into the next.
  for (const ptrdiff_t stride : {1, size.width}) {
    blurred.assign(cells.size(), 0);
    for (int k = -kReach; k <= kReach; ++k) {
      const ptrdiff_t shift = k * stride, first = std::max<ptrdiff_t>(-shift, 0),
                      end = std::ssize(cells) - std::max<ptrdiff_t>(shift, 0);
      const float weight = weights[k + kReach] / sum;
      float* const to = blurred.data();
      const float* const from = cells.data();
#pragma omp simd
      for (ptrdiff_t i = first; i < end; ++i) to[i] += weight * from[i + shift];
    }
    cells.swap(blurred);
  }
  for (size_t i = 0; i < cells.size(); ++i)
    cover[i] = cells[i] == 0 ? 0
                             : static_cast<uint8_t>(std::lround(-255 * layer.opacity *
                                                                std::expm1(-layer.gain * cells[i] / 255)));
}

}  // namespace tetrazoom
