#include "location/formats/fractint_bailout.h"

#include "support/text.h"

namespace tetrazoom {

std::optional<double> bailoutIn(Settings& settings) {
  std::optional<double> square = settings.positive("bailout");
  if (!square && !settings.ignoreIf("biomorph", -1)) square = 100;
  const std::vector<std::string> parts = split(settings.text("potential", ""), '/');
  if (const double ofPotential = parts.size() > 2 ? toNumber(parts[2]).value_or(0) : 0; ofPotential > 0)
    square = ofPotential;
  return square ? std::optional(std::sqrt(*square)) : std::nullopt;
}

BailoutTest::BailoutTest(const FractintFamily& family, bool isJulia, Settings& settings)
    : limit(bailoutIn(settings).value_or(std::sqrt(family.squaredBailout))) {
  std::string name = lowercase(settings.text("bailoutest", "mod"));
  if (family.testsBeforeStep) {
    const std::string function = split(lowercase(settings.text("function", "sin")), '/').front();
    // Its test has changed between versions.
    if (function == "exp") settings.refuseFormula("function");
    const bool testsImaginary = function == "sin" || function == "cosxx" || (isJulia && function == "cos");
    name = testsImaginary ? "imag" : (function == "sinh" || function == "cosh" ? "real" : "or");
  }
  const std::string real = "cabs(real(z))", imaginary = "cabs(imag(z))";
  const std::map<std::string, std::vector<std::string>> tests = {{"mod", {"cabs(z)"}},
                                                                 {"real", {real}},
                                                                 {"imag", {imaginary}},
                                                                 {"or", {real, imaginary}},
                                                                 {"and", {real, imaginary}},
                                                                 {"manh", {real + " + " + imaginary}},
                                                                 {"manr", {"cabs(real(z) + imag(z))"}}};
  if (!tests.contains(name)) settings.fail("bailoutest", "must be mod, real, imag, or, and, manh or manr");
  for (const std::string& size : tests.at(name))
    sizes_.push_back(family.testsBeforeStep ? replaced(size, "z", "last") : size);
  isOfModulus = name == "mod";
  needsAll_ = name == "and";
}

std::string BailoutTest::condition(const char* comparison, bool isOfAll) const {
  std::vector<std::string> parts;
  parts.reserve(sizes_.size());
  for (const std::string& size : sizes_)
    parts.push_back(formatted("%s %s %.10g", size.c_str(), comparison, limit));
  return joined(parts, isOfAll ? " && " : " || ");
}

}  // namespace tetrazoom
