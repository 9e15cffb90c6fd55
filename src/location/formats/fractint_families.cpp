#include "location/formats/fractint_families.h"

#include <algorithm>

namespace tetrazoom {
namespace {

constexpr const char *kLeft = "-2.5/1.5/-1.5/1.5", *kWide = "-4/4/-3/3", *kWidest = "-8/8/-6/6";

const std::vector<FractintFamily>& families() {
  static const std::vector<FractintFamily> rows = {
      // clang-format off
      {.mandelbrot = {"mandel", "0", kLeft}, .julia = {"julia", "0.3/0.6"}, .power = "2"},
      {.mandelbrot = {"mandelfp", "0", kLeft}, .julia = {"juliafp", "0.3/0.6"}, .power = "2"},
      {.mandelbrot = {"mandel4"}, .julia = {"julia4", "0.6/0.55"}, .power = "4"},
      {.mandelbrot = {"manzpower", "0/0/2"}, .julia = {"julzpower", "0.3/0.6/2"}, .power = FractintFamily::kGivenPower},
      {.mandelbrot = {"mandellambda", "0", "-3/5/-3/3"}, .julia = {"lambda", "0.85/0.6", "-1.5/2.5/-1.5/1.5"},
       .step = steps::kLambda, .start = "0.5"},
      {.mandelbrot = {"magnet1m", "0", kWide}, .julia = {"magnet1j", "0", kWidest},
       .step = steps::kMagnet, .start = "0", .squaredBailout = 100},
      {.mandelbrot = {"magnet2m", "0", "-1.5/3.7/-1.95/1.95"}, .julia = {"magnet2j", "0", kWidest},
       .step = steps::kMagnet2, .start = "0", .squaredBailout = 100},
      {.mandelbrot = {"barnsleym1"}, .julia = {"barnsleyj1", "0.6/1.1"}, .step = steps::kBarnsley1},
      {.mandelbrot = {"barnsleym2"}, .julia = {"barnsleyj2", "0.6/1.1"}, .step = {"(im(z*c) < 0 ? z + 1 : z - 1)*c"}},
      {.mandelbrot = {"barnsleym3"}, .julia = {"barnsleyj3", "0.1/0.36"}, .step = steps::kBarnsley3},
      {.mandelbrot = {"spider", "0", kLeft}, .step = steps::kSpider},
      {.mandelbrot = {"manowar", "0", kLeft}, .step = {"z^2 + zprev + c", "zprev = c"}},
      {.julia = {"manowarj", "0", kLeft}, .step = {"z^2 + zprev + c", "zprev = z"}},
      {.mandelbrot = {"tetrate"}, .spelling = "z = c^z"},
      {.mandelbrot = {"mandelfn", "0", kWidest}, .julia = {"lambdafn", "1/0.4", kWide},
       .spelling = "last = z, z = c*fn1(z)", .squaredBailout = 64, .testsBeforeStep = true},
      {.mandelbrot = {"manfn+exp", "0", kWidest}, .julia = {"julfn+exp", "0", kWide}, .spelling = "z = fn1(z) + exp(z) + c"},
      {.mandelbrot = {"manfn+zsqrd", "0", kLeft}, .julia = {"julfn+zsqrd", "-0.5/0.5"}, .spelling = "z = fn1(z) + z*z + c"},
      {.mandelbrot = {"manzzpwr", "0/0/2", kLeft}, .julia = {"julzzpwr", "-0.3/0.3/2"}, .spelling = "z = z^z + z^N + c"},
      {.mandelbrot = {"marksmandel", "0/0/1"}, .spelling = "z = (pixel + p1)^M*z*z + c"},
      {.julia = {"marksjulia", "0.1/0.9/1"}, .spelling = "z = c^M*z*z + c"},
      {.mandelbrot = {"mandphoenix", "0", kLeft}, .julia = {"phoenix", "0.56667/-0.5"},
       .spelling = "last = z, z = z*z + real(c) + imag(c)*old, old = last", .hasDegree = true},
      {.mandelbrot = {"fn(z)+fn(pix)", "0/0/1", "-3.6/3.6/-2.7/2.7"}, .spelling = "z = fn1(z) + p2*fn2(c)", .squaredBailout = 64},
      {.julia = {"fn(z*z)", "0", kWide}, .spelling = "z = fn1(z*z)"},
      {.julia = {"fn*fn", "0", kWide}, .spelling = "z = fn1(z)*fn2(z)", .squaredBailout = 64},
      {.julia = {"fn+fn", "1/0/1", kWide}, .spelling = "z = p1*fn1(z) + p2*fn2(z)", .squaredBailout = 64},
      {.julia = {"fn*z+z", "1/0/1", kWide}, .spelling = "z = p1*z*fn1(z) + p2*z", .squaredBailout = 64},
      {.julia = {"sqr(fn)", "0", kWide}, .spelling = "z = sqr(fn1(z))", .squaredBailout = 64},
      {.julia = {"sqr(1/fn)", "0", kWide}, .spelling = "z = sqr(1/fn1(z))", .squaredBailout = 64}};
  // clang-format on
  return rows;
}

}  // namespace

const FractintFamily* familyOf(const std::string& type) {
  const auto row = std::ranges::find_if(families(), [&](const FractintFamily& family) {
    return type == family.mandelbrot.name || type == family.julia.name;
  });
  return type.empty() || row == families().end() ? nullptr : &*row;
}

FractintType fractintTypeNamed(const std::string& type) {
  const FractintFamily* family = familyOf(type);
  if (family == nullptr) return {type};
  return type == family->julia.name ? family->julia : family->mandelbrot;
}

}  // namespace tetrazoom
