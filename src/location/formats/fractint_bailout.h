// When the orbits of Fractint's own types end.
#pragma once

#include "location/formats/fractint_families.h"
#include "location/settings.h"

namespace tetrazoom {

/// As a size of z, if the entry sets one. The program compares squares.
std::optional<double> bailoutIn(Settings& settings);

/// Its conditions mean the same in a scene and in Fractint's formula language.
class BailoutTest {
 public:
  BailoutTest(const FractintFamily& family, bool isJulia, Settings& settings);

  [[nodiscard]] std::string escapes() const { return condition(">=", needsAll_); }
  [[nodiscard]] std::string goesOn() const { return condition("<", !needsAll_); }

  double limit;
  bool isOfModulus;

 private:
  [[nodiscard]] std::string condition(const char* comparison, bool isOfAll) const;

  /// An orbit escapes when one of these reaches the limit, or when all have.
  std::vector<std::string> sizes_;
  bool needsAll_;
};

}  // namespace tetrazoom
