// Replays the fuzzers' seeds and findings under cases/, and seeded mutations of them.
#include <random>

#include "helpers.h"
#include "targets.h"

namespace tetrazoom {
namespace {

void replay(const fs::path& folder, bool (*target)(std::string_view)) {
  std::vector<fs::path> files(fs::directory_iterator(folder), {});
  std::sort(files.begin(), files.end());
  std::mt19937 random(11);
  int accepted = 0;
  for (const fs::path& file : files) {
    if (fs::is_directory(file)) continue;
    const std::string bytes = readFile(file, 1 << 20);
    EXPECT_NO_THROW(accepted += target(bytes) ? 1 : 0) << file;
    for (int round = 0; round < 200; ++round) {
      std::string mutant = bytes;
      const size_t at = random() % bytes.size(), length = random() % 4;
      mutant.replace(at, length, bytes.substr(random() % bytes.size(), random() % 6));
      EXPECT_NO_THROW(target(mutant)) << mutant;
    }
  }
  EXPECT_GT(accepted, 0);
}

TEST(Fuzz, Scenes) { replay(kSource / "tests/fuzz/cases/scene", fuzzScene); }
TEST(Fuzz, GalleryScenes) { replay(kSource / "scenes/classics", fuzzScene); }
TEST(Fuzz, Locations) { replay(kSource / "tests/fuzz/cases/location", fuzzLocation); }
TEST(Fuzz, Formulas) { replay(kSource / "tests/fuzz/cases/formula", fuzzFormula); }
TEST(Fuzz, Tex) { replay(kSource / "tests/fuzz/cases/tex", fuzzTex); }
TEST(Fuzz, Palettes) { replay(kSource / "tests/fuzz/cases/palette", fuzzPalette); }

}  // namespace
}  // namespace tetrazoom
