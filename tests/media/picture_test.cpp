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

}  // namespace
}  // namespace tetrazoom
