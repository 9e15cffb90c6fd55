// From light to pixel values.
#include <numeric>

#include "helpers.h"

namespace tetrazoom {
namespace {

using Layout = PictureFormat::Layout;

std::unique_ptr<Picture> flatPicture(PictureFormat format, Rgb linear) {
  auto picture = std::make_unique<Picture>(format, 64, 32);
  picture->store(std::vector<Light>(Block::kPixels, {linear.r, linear.g, linear.b}).data(), 0, 0, 32);
  return picture;
}

TEST(Picture, EveryEightBitColourSurvivesExactly) {
  onEveryTarget([] {
    for (unsigned level = 0; level < 256; ++level)
      ASSERT_THAT(flatPicture({}, toLinear(fromPacked(level * 0x010101)))->interleaved(),
                  testing::Each(level));
  });
}

TEST(Picture, DitherKeepsAMeanBetweenLevels) {
  const float level = 100.3F / 255;
  const Bytes bytes = flatPicture({}, toLinear({level, level, level}))->interleaved();
  EXPECT_NEAR(std::accumulate(bytes.begin(), bytes.end(), 0.0) / static_cast<double>(bytes.size()), 100.3,
              0.03);
}

TEST(Picture, RedHasItsBt709Values) {
  onEveryTarget([] {
    const auto narrow = flatPicture({Layout::Yuv420, 8}, {1, 0, 0}),
               wide = flatPicture({Layout::Yuv422, 10}, {1, 0, 0});
    constexpr double kExpected[] = {62.56, 102.34, 240};
    for (int plane = 0; plane < 3; ++plane) {
      EXPECT_NEAR(narrow->row(plane, 15)[31], kExpected[plane], 0.99);
      EXPECT_NEAR(reinterpret_cast<const uint16_t*>(wide->row(plane, 31))[31], 4 * kExpected[plane], 0.99);
    }
  });
}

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
