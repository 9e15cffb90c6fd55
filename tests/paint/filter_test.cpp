#include "helpers.h"

namespace tetrazoom {
namespace {

TEST(Filter, AveragesInLinearLightAtAnyAngle) {
  constexpr int kSide = 96;
  std::vector<Light> board(size_t{kSide} * (kSide + 1));
  for (int i = 0; i < kSide * kSide; ++i) board[i].g = static_cast<float>((i + i / kSide) % 2);
  onEveryTarget([&] {
    for (const Complex step : {Complex(2), Complex(3.3), std::polar(1.8, 0.4), std::polar(2.3, 2.0)}) {
      Light pixels[64];
      Filter(std::abs(step), 1).apply({board.data(), kSide, {48.2, 47.9}, step, 8, 8, pixels, 8});
      for (const Light pixel : pixels) ASSERT_NEAR(pixel.g, 0.5, 0.01) << step;
    }
  });
}

}  // namespace
}  // namespace tetrazoom
