#include "fractal/sums/sum.h"

#include "fractal/sums/window.h"
#include "support/text.h"

namespace tetrazoom {

const std::vector<SumKind>& sumKinds() {
#define TETRAZOOM_SUM(name, Class, gathers, keys, density, shows) \
  {name, SumKind::Gathers::gathers, words(keys), density, shows},
  static const std::vector<SumKind> kinds = {
#include "fractal/sums/table.inc"
  };
#undef TETRAZOOM_SUM
  return kinds;
}

double Summing::leastFineness() const {
  // An orbit begins well before that, so that where it begins does not show.
  return window::kCoarsest / (3 * radius * std::max(densities[0], densities[1]));
}

double Summing::mostFineness() const { return window::kFinest / std::min(densities[0], densities[1]); }

const SumKind* findSumKind(std::string_view name) {
  const auto found = std::ranges::find(sumKinds(), name, &SumKind::name);
  return found == sumKinds().end() ? nullptr : &*found;
}

}  // namespace tetrazoom
