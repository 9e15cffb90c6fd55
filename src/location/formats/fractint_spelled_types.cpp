// Those of Fractint's own types that take its functions or whole powers, spelled in its formula language.
#include "location/formats/fractint.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

struct SpelledType {
  /// Orbits of the first start at the pixel plus p1. Those of the second start at the pixel, and their c is
  /// p1.
  std::string mandelbrot, julia;
  /// N stands for the third of `params`, made whole; in Mark's types, for one less.
  std::string step;
  double squaredBailout;
  const char *usualOfJulia = "0", *usualOfMandelbrot = "0";
};

const std::vector<SpelledType>& spelledTypes() {
  static const std::vector<SpelledType> types = {
      {"mandelfn", "lambdafn", "c*fn1(z)", 64, "1/0.4"},
      {"manfn+exp", "julfn+exp", "fn1(z) + exp(z) + c", 4},
      {"manfn+zsqrd", "julfn+zsqrd", "fn1(z) + z*z + c", 4, "-0.5/0.5"},
      {"manzzpwr", "julzzpwr", "z^z + z^N + c", 4, "-0.3/0.3/2", "0/0/2"},
      {"marksmandel", "", "(pixel + p1)^N*z*z + c", 4, "", "0/0/1"},
      {"", "marksjulia", "c^N*z*z + c", 4, "0.1/0.9/1"},
      {"mandphoenix", "phoenix", "z*z + real(c) + imag(c)*old, old = last", 4, "0.56667/-0.5"},
      {"fn(z)+fn(pix)", "", "fn1(z) + p2*fn2(c)", 64, "", "0/0/1"},
      {"", "fn(z*z)", "fn1(z*z)", 4},
      {"", "fn*fn", "fn1(z)*fn2(z)", 64},
      {"", "fn+fn", "p1*fn1(z) + p2*fn2(z)", 64, "1/0/1"},
      {"", "fn*z+z", "p1*z*fn1(z) + p2*z", 64, "1/0/1"},
      {"", "sqr(fn)", "sqr(fn1(z))", 64},
      {"", "sqr(1/fn)", "sqr(1/fn1(z))", 64}};
  return types;
}

/// These test one part of z or both, and before the step.
std::string lambdaTest(bool isJulia, double limit, Settings& settings) {
  const std::string function = split(lowercase(settings.text("function", "sin")), '/').front();
  // Its test has changed between versions.
  if (function == "exp") settings.refuseFormula("function");
  const auto isWithin = [&](const char* part) { return formatted("cabs(%s(last)) < %.10g", part, limit); };
  if (function == "sin" || function == "cosxx" || (isJulia && function == "cos")) return isWithin("imag");
  return isWithin("real") + (function == "sinh" || function == "cosh" ? "" : " && " + isWithin("imag"));
}

}  // namespace

std::optional<std::string> spellingOfParType(const std::string& type, std::optional<double> bailout,
                                             Settings& settings) {
  const auto row = std::ranges::find_if(
      spelledTypes(), [&](const SpelledType& own) { return type == own.mandelbrot || type == own.julia; });
  if (type.empty() || row == spelledTypes().end()) return std::nullopt;
  const bool isJulia = type == row->julia, isLambda = row->julia == "lambdafn",
             isPhoenix = row->julia == "phoenix";
  if (!settings.has("params"))
    settings.add("params", isJulia ? row->usualOfJulia : row->usualOfMandelbrot, 0);
  const std::vector<std::string> parts = settings.parts("params", "/", 0, 10);
  const double power = parts.size() > 2 ? std::trunc(settings.numberIn("params", parts[2])) : 0;

  if (isPhoenix && (power >= 2 || power <= -3)) settings.refuseFormula("params");

  const double limit = bailout.value_or(std::sqrt(row->squaredBailout));
  const std::string step = replaced(
      row->step, "N", formatted("(%.0f)", type.starts_with("marks") ? std::max(power - 1, 0.0) : power));
  return joined({isJulia ? "c = p1, z = pixel" : "c = pixel, z = pixel + p1",
                 isLambda || isPhoenix ? ": last = z," : ":", "z =", step, ",",
                 isLambda ? lambdaTest(isJulia, limit, settings) : formatted("cabs(z) < %.10g", limit)},
                " ");
}

}  // namespace tetrazoom
