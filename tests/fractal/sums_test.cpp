// Each sum against docs/layers.md, worked out on exact orbits that skip no step.
#include <random>

#include "exact_orbits.h"
#include "field/anchors.h"
#include "field/scattered_points.h"
#include "field/survey.h"
#include "helpers.h"

namespace tetrazoom {
namespace {

constexpr double kRadiusInPixels = 180;

struct SumStep {
  Complex w, z, c;
  double rate, fineness, news;
};

struct SumCase {
  std::string layer;
  int density;
  std::function<double(const SumStep&)> term;
};

double lineCover(const SumStep& step, double gap, double share, double taper) {
  const double wanted = share * kRadiusInPixels * std::pow(step.fineness * kRadiusInPixels, -taper);
  const double width = std::hypot(wanted, 0.8);
  return wanted / width / std::pow(1 + std::pow(gap / (width * step.rate), 2), 2);
}

double trapCover(const SumStep& step, double distance, double reach) {
  const double widened = std::hypot(reach, std::numbers::sqrt2 * step.rate);
  return std::pow(std::max(1 - std::pow(distance / widened, 2), 0.0), 2) * reach / widened;
}

const std::vector<SumCase> kSumCases = {
    {"stripes, density: 5", 5,
     [](const SumStep& s) {
       return std::cos(5 * std::arg(s.w)) * std::pow(1 + 0.15 / std::norm(s.w), -2.5);
     }},
    {"triangle", 1,
     [](const SumStep& s) {
       const Complex c = s.c == 0.0 ? 1 : s.c;
       const double rest = std::abs(s.w - c), low = std::abs(rest - std::abs(c)), high = rest + std::abs(c);
       return rest < 1e-9 ? 0
                          : (2 * (std::abs(s.w) - low) / (high - low) - 1) /
                                (1 + 0.01 * std::norm(c) / (rest * rest));
     }},
    {"eddies", 1, [](const SumStep& s) { return std::pow(1 - s.news, 3); }},
    {"hairs", 1,
     [](const SumStep& s) {
       return s.w.real() <= 0 ? 0 : lineCover(s, s.w.imag(), 0.02, 0.5) / (1 + 0.5 / s.w.real());
     }},
    {"lines", 2,
     [](const SumStep& s) {
       return lineCover(s, std::sin(2 * std::arg(s.w)) * std::abs(s.w) / 2, 0.005, 0.3);
     }},
    {"trap, at: 0.5i", 1,
     [](const SumStep& s) { return trapCover(s, std::abs(s.z - Complex(0, 0.5)), 0.7); }},
    {"trap, shape: line, at: 0.2i", 1, [](const SumStep& s) { return trapCover(s, s.z.imag() - 0.2, 0.25); }},
    {"trap, shape: cross", 1,
     [](const SumStep& s) {
       return trapCover(s, std::min(std::abs(s.z.real()), std::abs(s.z.imag())), 0.25);
     }},
    {"trap, shape: circle", 1, [](const SumStep& s) { return trapCover(s, std::abs(s.z) - 1, 0.25); }},
    {"average, of: 'sin(arg(z)) + re(c)/4'", 1,
     [](const SumStep& s) { return std::sin(std::arg(s.z)) + s.c.real() / 4; }},
    {"least, of: 'abs(w - 1)'", 1, [](const SumStep& s) { return std::abs(s.w - 1.0); }},
};

double smoothStep(double x) { return x <= 0 ? 0 : (x >= 1 ? 1 : x * x * (3 - 2 * x)); }

/// The total of its terms; for marks their cover, and for `least` the least.
double exactSum(const SumCase& one, const Sum& sum, const std::vector<ExactStep>& steps, bool hasSlopes) {
  const bool isLeast = sum.kind->gathers == SumKind::Gathers::Least;
  double squared = std::pow(0.1 / kRadiusInPixels, 2), total = isLeast ? 8 : 0;
  for (const ExactStep& step : steps) {
    const auto own = static_cast<double>(std::norm(step.rate) / (std::norm(step.w) + 1));
    if (own <= squared) continue;
    const double added = std::pow(own - squared, 2) / own;
    squared += added;
    const SumStep seen{Complex(step.w),    Complex(step.z),
                       Complex(step.c),    static_cast<double>(std::abs(step.rate)),
                       std::sqrt(squared), added / squared};
    double share = smoothStep(std::log2(seen.fineness * kRadiusInPixels / 0.3) / 2.5) *
                   smoothStep(std::log2(0.42 / std::max(one.density / 3.0, 1.0) / seen.fineness) / 2.5);
    if (hasSlopes) share *= smoothStep(2 - 2 * std::log10(std::abs(seen.w)) / 10);
    if (share == 0) continue;
    if (isLeast) {
      total = std::min(total, one.term(seen) + 1 / (share * std::min(30 * seen.news, 1.0)) - 1);
    } else {
      total += share * one.term(seen) * (sum.isMarks() ? 1.2 * seen.news / (seen.news + 0.2) : seen.news);
    }
  }
  return total;
}

void expectExactSums(const std::string& type, const std::string& keys, const std::string& view, int pixels) {
  std::string layers;
  for (const SumCase& one : kSumCases) layers += "{value: " + one.layer + "}, ";
  const Scene scene = sceneOf("fractal: {type: " + type + keys + "}\ncolor: {material: gloss, layers: [" +
                              layers + "]}\nvideo: {size: 640x360}\nkeyframes: [{" + view + "}]");
  FrameState state = Timeline(scene).at(0);
  const Cancel cancel;
  state.iterations = 4 * leastIterations(state.rule, state.view.logPixel());
  Points points;
  std::vector<std::vector<ExactStep>> orbits;
  for (int k = 1; k <= pixels; ++k) {
    const Complex place(std::round(surveyPlace(k).real() * 640), std::round(surveyPlace(k).imag() * 360));
    points.add(static_cast<float>(place.real()), static_cast<float>(place.imag()));
    orbits.push_back(exactSteps(state, type, state.view.middle() + std::conj(place), 2));
  }
  onEveryTarget([&] {
    const ScatteredPoints seen(state, *samplerFor(state, 1, cancel), 1, state.iterations, points);
    int telling = 0;
    for (size_t k = 0; k < kSumCases.size(); ++k) {
      const Sum& sum = state.style.layer(k).sum.value();
      double largest = 0;
      int loose = 0;
      for (size_t i = 0; i < seen.samples.size(); ++i) {
        const double exact = exactSum(kSumCases[k], sum, orbits[seen.samples.point(i)], type == "quadratic");
        const SumParts& parts = seen.samples.sums(2 * k)[i];
        const double own = sum.isMarks() ? parts.second[0] : parts.first[0];
        const double error =
            std::abs((sum.kind->gathers == SumKind::Gathers::Least ? std::min(own, 8.0) : own) - exact);
        EXPECT_LT(error, 0.25 + 0.2 * std::abs(exact))
            << view << ": " << kSumCases[k].layer << " at point " << seen.samples.point(i);
        // An orbit ends once it is known to settle, and its endless later steps would each add a little.
        loose += static_cast<int>(error > (seen.samples.outcome(i) == Outcome::Settled ? 0.15 : 0.03) +
                                              0.01 * std::abs(exact));
        largest = std::max(largest, std::abs(exact));
      }
      EXPECT_LE(loose, pixels / 20) << view << ": " << kSumCases[k].layer;
      telling += static_cast<int>(largest > 0.1);
    }
    // Thin marks may miss every point.
    EXPECT_GE(telling, pixels > 20 ? 9 : 5) << view;
  });
}

std::string deepView(const std::string& type, const std::string& rough, int decades) {
  return formatted("center: %s, radius: 1e-%d", landingNear(type, rough, decades).c_str(), decades);
}

TEST(Sums, TheseCasesCoverTheTable) {
  for (const SumKind& kind : sumKinds())
    EXPECT_TRUE(std::ranges::any_of(kSumCases, [&](const SumCase& one) {
      return one.layer.starts_with(kind.name);
    })) << kind.name;
}

TEST(Sums, OfTetration) {
  expectExactSums("tetration", "", "center: 0.7, radius: 2", 150);
  expectExactSums("tetration", "", "center: -1.71202583+0.25301435i, radius: 1e-3", 150);
  expectExactSums("tetration", "", "center: -2.2930579295625-0.33208044555625i, radius: 1.4e-11", 60);
  expectExactSums("tetration", "", deepView("tetration", "2.58173546+3.66141505i", 100), 40);
}

TEST(Sums, AcrossTheCut) { expectExactSums("tetration", "", "center: -1.5+0.001i, radius: 0.02", 100); }

TEST(Sums, OfDynamicPlanes) {
  expectExactSums("exp", "", "center: 1, radius: 2", 150);
  expectExactSums("tetration", ", plane: dynamic, c: 2.5+1.1i", "center: 1, radius: 2", 150);
  expectExactSums("quadratic", ", plane: dynamic, c: -0.8+0.156i", "center: 0, radius: 1", 150);
}

TEST(Sums, OfTheMandelbrotSet) {
  expectExactSums("quadratic", "", "center: -0.6, radius: 1.2", 150);
  expectExactSums("quadratic", "", "center: -0.743643887037151+0.131825904205330i, radius: 1e-9", 100);
  expectExactSums("quadratic", "", deepView("quadratic", "-0.77568377+0.13646737i", 100), 60);
}

TEST(Sums, OfTypedFormulas) {
  expectExactSums("tetration", ", z0: 1", "center: -1.71202583+0.25301435i, radius: 1e-3", 100);
  expectExactSums("tetration", ", z0: 1", deepView("tetration", "2.58173546+3.66141505i", 100), 30);
  expectExactSums("quadratic", ", z0: 0", deepView("quadratic", "-0.77568377+0.13646737i", 100), 60);
}

TEST(Sums, At1em1000) {
  expectExactSums("tetration", "", deepView("tetration", "2.58173546+3.66141505i", 1000), 4);
  expectExactSums("quadratic", "", "center: 1i, radius: 1e-1000", 30);
}

}  // namespace
}  // namespace tetrazoom
