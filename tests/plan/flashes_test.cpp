#include "plan/flashes.h"

#include "helpers.h"

namespace tetrazoom {
namespace {

std::optional<double> flashingOf(const std::string& more) {
  const Scene scene = sceneOf("fractal: tetration\nvideo: {duration: 8}\n" + more);
  return timeOfFlashing(Timeline(scene), Cancel());
}

/// From 4 s on, it takes the two in turn.
std::string alternating(const std::string& first, const std::string& second, double hertz,
                        const std::string& look = "marble") {
  std::string text = "color: {look: " + look + "}\nkeyframes:\n";
  for (int k = 0; k < 16; ++k)
    text += formatted("  - {time: %g, %s}\n", 4 + k / hertz / 2, (k % 2 == 0 ? first : second).c_str());
  return text;
}

TEST(Flashes, AreFoundWhateverMakesThem) {
  for (const auto& [first, second] :
       {std::pair{"exposure: 0", "exposure: -2"},
        {"look: veins, ease: hold", "look: engraving, ease: hold"},
        {"center: 1, radius: 0.01, ease: hold", "center: 2.58+3.66i, radius: 1e-3, ease: hold"}}) {
    const std::string look = first[0] == 'c' ? "magma" : "marble";
    EXPECT_NEAR(flashingOf(alternating(first, second, 5, look)).value_or(0), 4.5, 1) << first;
    EXPECT_FALSE(flashingOf(alternating(first, second, 2.5, look))) << first;
  }
  EXPECT_TRUE(flashingOf("color: {palette: [black, white], basins: [black, white], cycle: 5}"));
}

TEST(Flashes, ThatAreFaintOrThreeASecondPass) {
  EXPECT_FALSE(flashingOf(alternating("exposure: 0", "exposure: -0.1", 6)));
  EXPECT_FALSE(flashingOf(alternating("exposure: 0", "exposure: -2", 3)));
}

}  // namespace
}  // namespace tetrazoom
