// Exposure and bloom.
#include <cstring>

#include "paint/small_scenes.h"

namespace tetrazoom {
namespace {

std::vector<float> linearLightOf(const std::string& color) {
  const Scene scene = layered("look: jewel, " + color);
  tetrazoom::Run run;
  const Bytes bytes =
      FractalRenderer(scene, run, {}).picture(0, {PictureFormat::Layout::Linear, 32})->interleaved();
  std::vector<float> light(bytes.size() / sizeof(float));
  std::memcpy(light.data(), bytes.data(), bytes.size());
  return light;
}

TEST(Grade, ExposureDoublesLinearLightAndFloatsKeepTheHeadroom) {
  const std::vector<float> plain = linearLightOf("exposure: 0"), raised = linearLightOf("exposure: 3");
  for (size_t i = 0; i < plain.size(); ++i) ASSERT_NEAR(raised[i], 8 * plain[i], 1e-4);
  EXPECT_GT(std::ranges::max(raised), 4);
}

TEST(Grade, AShoulderKeepsHighlightsApartAndAFadeEndsInBlack) {
  EXPECT_EQ(stillOf("look: jewel, exposure: 0, bloom: 0"), stillOf("look: jewel"));
  EXPECT_GT(psnr(stillOf("look: jewel, exposure: 0.01, bloom: 0.01"), stillOf("look: jewel")), 45);
  const Bytes bright = stillOf("look: jewel, exposure: 2");
  EXPECT_LT(std::ranges::count(bright, 255),
            std::ranges::count_if(linearLightOf("exposure: 2"), [](float light) { return light > 1; }) / 10);
  EXPECT_LE(std::ranges::max(stillOf("look: paper, exposure: -12")), 1);
}

TEST(Grade, BloomSpreadsBrightLightAndIsTheSameInStrips) {
  const std::vector<float> plain = linearLightOf("bloom: 0"), hazy = linearLightOf("bloom: 1");
  for (size_t i = 0; i < plain.size(); ++i) ASSERT_GE(hazy[i], plain[i]);
  EXPECT_GT(levelOf(stillOf("look: jewel, bloom: 1")), levelOf(stillOf("look: jewel")) + 5);
  const Scene scene = layered("look: jewel, bloom: 1");
  tetrazoom::Run run;
  FractalRenderer renderer(scene, run, {});
  Picture strip({}, 192, 32);
  renderer.shoot(0)->paint(strip, 32);
  const Bytes whole = renderer.picture(0)->interleaved();
  EXPECT_EQ(strip.interleaved(),
            Bytes(whole.begin() + ptrdiff_t{3} * 192 * 32, whole.begin() + ptrdiff_t{3} * 192 * 64));
}

}  // namespace
}  // namespace tetrazoom
