#include "scene/looks.h"

#include <algorithm>

#include "support/memo.h"

namespace tetrazoom {

const std::vector<Look>& looks() {
  static const std::vector<Look> table = {
#include "scene/layered_looks.inc"
      {"jewel", "Glossy gems and sapphire shells on a deep ground.",
       "material: gloss, palette: jewel, basins: sapphire, background: '#030210', glow: 0.04"},
      {"gold", "Polished gold, set with lapis.",
       "material: metal, basin_material: gloss, palette: gold, basins: lapis, background: '#040102', glow: "
       "0.02"},
      {"neon", "Dark glass with luminous rims.",
       "material: neon, palette: neon, basins: electric, background: black, dust: calm, glow: 0.02"},
      {"paper", "Flat inks with outlines on white, for print and slides.",
       "material: ink, palette: poster, basins: mist, background: '#fffefa', dust: calm, glow: 0.14"},
      {"clear", "Matte orange against blue, which colour-blind viewers can tell apart.",
       "material: matte, palette: amber, basins: cobalt, background: '#060a18', glow: 0.02"},
      {"delft", "Blue and white porcelain.",
       "material: porcelain, palette: delft, basins: ivory, background: '#d4deee', glow: 0.4"},
      {"pearl", "Iridescent pearl in green water.",
       "material: pearl, palette: nacre, basins: jade, background: '#000c12', glow: 0.025"},
      {"magma", "Black glass in glowing dust.",
       "material: gloss, palette: basalt, basins: lava, basin_material: matte, background: '#2a0300', dust: "
       "calm, glow: "
       "0.6"},
      {"chrome", "Mirror steel and copper on slate.",
       "material: metal, palette: steel, basins: copper, background: '#090c12', glow: 0.025"},
  };
  return table;
}

std::optional<Node> valueInLook(const std::string& look, const std::string& key, const Values& values) {
  const Formula& formula = *values.formula;
  const bool hasRoots = formula.takesRoots() || values.getOr(keys::kAttractors, false);
  static Memo<std::string, std::shared_ptr<const Node>> parsed;
  const Look& row = *std::ranges::find(looks(), look, &Look::name);
  const std::string special =
      hasRoots ? row.onRoots : (formula.terrain == Terrain::Slopes ? row.onSlopes : "");
  for (const std::string& some : {special, row.keys, std::string("span: auto, dust: glow")}) {
    const std::shared_ptr<const Node> root = parsed.get(some, [&] {
      std::vector<Diagnostic> none;
      return std::make_shared<const Node>(parseYaml("{" + some + "}", look, none));
    });
    if (const Node* value = root->find(key)) return *value;
  }
  return std::nullopt;
}

}  // namespace tetrazoom
