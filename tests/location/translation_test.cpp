// Other programs' formulas against their arithmetic, which is written out here in real numbers where those
// programs have it so.
#include "location/samples.h"

namespace tetrazoom {
namespace {

constexpr int kSteps = 40;

struct Orbit {
  Complex z, c, other;
};
/// Whether the program's orbit for a pixel escapes.
using Escapes = std::function<bool(Complex pixel)>;

/// `step` changes the orbit, which escapes where |z|² reaches `limit`.
Escapes iterating(const std::function<Orbit(Complex)>& start, const std::function<void(Orbit&)>& step,
                  double limit = 4) {
  return [=](Complex pixel) {
    Orbit orbit = start(pixel);
    for (int n = 0; n < kSteps; ++n) {
      step(orbit);
      if (std::norm(orbit.z) >= limit) return true;
    }
    return false;
  };
}

Orbit fromPixel(Complex pixel) { return {pixel, pixel, pixel}; }
Orbit fromZero(Complex pixel) { return {0, pixel, 0}; }
void squared(Orbit& o) { o.z = o.z * o.z + o.c; }

enum class Axis : uint8_t { Up, Down };

void expectSamePicture(const std::string& name, const std::string& text, Axis axis, const Escapes& escapes) {
  SCOPED_TRACE(text);
  const Scene scene = sceneOf(LocationScene(parseLocation(text, name)).still(),
                              {"video.size=64x36", formatted("fractal.iterations=%d", kSteps)});
  const FrameState state = Timeline(scene).at(0);
  const std::vector<RawPixel> pixels = rawOf(state);
  int escaping = 0, differing = 0;
  for (int k = 0; k < 64 * 36; ++k) {
    const std::div_t place = std::div(k, 64);
    const Complex point = state.view.pointAt({place.rem + 0.5, place.quot + 0.5}).narrow();
    const bool own = escapes(axis == Axis::Down ? std::conj(point) : point);
    escaping += own ? 1 : 0;
    differing += own != (pixels[k].outcome == 1) ? 1 : 0;
  }
  EXPECT_GT(std::min(escaping, 64 * 36 - escaping), 40);
  // A program may count from one step later.
  EXPECT_LE(differing, std::min(escaping, 64 * 36 - escaping) / 25);
}

TEST(Translation, FractintsOwnTypes) {
  const std::vector<std::pair<std::string, Escapes>> cases = {
      {"type=mandel params=0.3/0.4", iterating(
                                         [](Complex p) {
                                           return Orbit{p + Complex(0.3, 0.4), p};
                                         },
                                         squared)},
      {"type=mandel invert=0.5/0.2/0.3", iterating(
                                             [](Complex p) {
                                               return fromPixel(0.5 * (p - Complex(0.2, 0.3)) /
                                                                    std::norm(p - Complex(0.2, 0.3)) +
                                                                Complex(0.2, 0.3));
                                             },
                                             squared)},
      {"type=tetrate params=0.3/0.4", iterating(
                                          [](Complex p) {
                                            return Orbit{p + Complex(0.3, 0.4), p};
                                          },
                                          [](Orbit& o) { o.z = std::pow(o.c, o.z); })},
      {"type=mandel4", iterating(fromPixel, [](Orbit& o) { o.z = std::pow(o.z, 4) + o.c; })},
      {"type=manzpower params=0/0/2.5/0.2",
       iterating(fromPixel, [](Orbit& o) { o.z = std::pow(o.z, Complex(2.5, 0.2)) + o.c; })},
      {"type=lambda params=0.85/0.6", iterating(
                                          [](Complex p) {
                                            return Orbit{p, {0.85, 0.6}};
                                          },
                                          [](Orbit& o) { o.z = o.c * o.z * (1.0 - o.z); })},
      {"type=barnsleym2",
       iterating(fromPixel,
                 [](Orbit& o) {
                   o.z =
                       (o.z.real() * o.c.imag() + o.z.imag() * o.c.real() >= 0 ? o.z - 1.0 : o.z + 1.0) * o.c;
                 })},
      {"type=spider", iterating(fromPixel,
                                [](Orbit& o) {
                                  squared(o);
                                  o.c = o.c / 2.0 + o.z;
                                })},
      {"type=manowar center-mag=-0.2/0/3",
       iterating(fromPixel, [](Orbit& o) { o.other = std::exchange(o.z, o.z * o.z + o.other + o.c); })}};
  for (const auto& [settings, escapes] : cases)
    expectSamePicture("a.par", par("center-mag=0.01/0.02/0.8 " + settings), Axis::Up, escapes);
}

TEST(Translation, EachOfFractintsBailoutTestsEndsOrbitsWhereItDoesThere) {
  using Size = double (*)(double x, double y);
  const std::vector<std::pair<std::string, Size>> tests = {
      {"real", [](double x, double) { return x * x; }},
      {"imag", [](double, double y) { return y * y; }},
      {"or", [](double x, double y) { return std::max(x * x, y * y); }},
      {"and", [](double x, double y) { return std::min(x * x, y * y); }},
      {"manh", [](double x, double y) { return std::pow(std::abs(x) + std::abs(y), 2); }},
      {"manr", [](double x, double y) { return std::pow(x + y, 2); }}};
  const std::vector<std::pair<std::string, void (*)(Orbit&)>> types = {
      {"mandel", squared},
      {"manfn+zsqrd function=ident", [](Orbit& o) { o.z = o.z + o.z * o.z + o.c; }},
      {"tetrate", [](Orbit& o) { o.z = std::pow(o.c, o.z); }}};
  for (const auto& test : tests) {
    for (const auto& type : types) {
      const Escapes escapes = [&](Complex pixel) {
        Orbit orbit = fromPixel(pixel);
        for (int n = 0; n < kSteps; ++n) {
          type.second(orbit);
          if (!(test.second(orbit.z.real(), orbit.z.imag()) < 1.2)) return true;
        }
        return false;
      };
      // So low a bailout cuts into the set. The second view is mirrored.
      const std::string entry = "type=" + type.first + " bailout=1.2 bailoutest=" + test.first;
      expectSamePicture("a.par", par(entry + " center-mag=0.01/0.02/0.8"), Axis::Up, escapes);
      expectSamePicture("a.par", par(entry + " center-mag=0.01/0.02/0.8/-1"), Axis::Down, escapes);
    }
  }
  EXPECT_THAT(refusalOf("a.par", par("type=mandel bailoutest=norm")), HasSubstr("'bailoutest' must be mod,"));
}

std::string withFormula(const std::string& settings, const std::string& body) {
  return par("type=formula formulaname=F center-mag=0.01/0.02/0.8 " + settings) + "frm:F { ; a remark\n" +
         body + "\n}\n";
}

TEST(Translation, FractintsTypesWithFunctionsAndWholePowers) {
  const auto from = [](Complex c) { return [=](Complex p) { return Orbit{p, c, 0}; }; };
  const auto phoenix = [](Orbit& o) {
    o.other = std::exchange(o.z, o.z * o.z + o.c.real() + o.c.imag() * o.other);
  };
  const std::vector<std::pair<std::string, Escapes>> cases = {
      {"manfn+exp bailout=25",
       iterating(
           fromPixel, [](Orbit& o) { o.z = std::sin(o.z) + std::exp(o.z) + o.c; }, 25)},
      {"julfn+zsqrd", iterating(from({-0.5, 0.5}), [](Orbit& o) { o.z = std::sin(o.z) + o.z * o.z + o.c; })},
      {"manzzpwr params=0/0/3.5",
       iterating(fromPixel, [](Orbit& o) { o.z = std::pow(o.z, o.z) + std::pow(o.z, 3) + o.c; })},
      {"marksmandel params=0.1/0/3", iterating(
                                         [](Complex p) {
                                           return Orbit{p + 0.1, p, (p + 0.1) * (p + 0.1)};
                                         },
                                         [](Orbit& o) { o.z = o.other * o.z * o.z + o.c; })},
      {"marksjulia params=-0.2/0.5/1", iterating(from({-0.2, 0.5}), squared)},
      {"phoenix", iterating(from({0.56667, -0.5}), phoenix)},
      {"mandphoenix", iterating(
                          [](Complex p) {
                            return Orbit{p, p, 0};
                          },
                          phoenix)},
      {"fn(z)+fn(pix) params=0/0/0.5/0.5",
       iterating(
           fromPixel, [](Orbit& o) { o.z = std::sin(o.z) + Complex(0.5, 0.5) * o.c * o.c; }, 64)},
      {"fn(z*z)", iterating(fromPixel, [](Orbit& o) { o.z = std::sin(o.z * o.z); })},
      {"fn*fn function=sin/cosh", iterating(
                                      fromPixel, [](Orbit& o) { o.z = std::sin(o.z) * std::cosh(o.z); }, 64)},
      {"fn+fn params=0.5/0.2/0.9/0",
       iterating(
           fromPixel, [](Orbit& o) { o.z = Complex(0.5, 0.2) * std::sin(o.z) + 0.9 * o.z * o.z; }, 64)},
      {"fn*z+z params=1/0/0.5/0.5",
       iterating(
           fromPixel, [](Orbit& o) { o.z = o.z * (std::sin(o.z) + Complex(0.5, 0.5)); }, 64)},
      {"sqr(fn) function=sinh", iterating(
                                    fromPixel, [](Orbit& o) { o.z = std::pow(std::sinh(o.z), 2); }, 64)},
      {"sqr(1/fn)", iterating(
                        fromPixel, [](Orbit& o) { o.z = std::pow(std::sin(o.z), -2); }, 64)},
      {"lambdafn", [](Complex z) {
         for (int n = 0; n < kSteps; ++n, z = Complex(1, 0.4) * std::sin(z)) {
           if (std::abs(z.imag()) >= 8) return true;
         }
         return false;
       }}};
  for (const auto& [settings, escapes] : cases)
    expectSamePicture("a.par", par("center-mag=0.01/0.02/0.8 type=" + settings), Axis::Up, escapes);
  const Scene newton = sceneIn("a.par", par("type=newtbasin params=5"));
  EXPECT_EQ(std::ranges::max(rawOf(Timeline(newton).at(0)), {}, &RawPixel::root).root, 4);
}

TEST(Translation, FractintsNamesKeepTheirMeanings) {
  const auto stepping = [](Complex (*next)(Complex), double limit = 4) {
    return iterating(
        fromZero, [=](Orbit& o) { o.z = next(o.z) + o.c; }, limit);
  };
  const std::vector<std::tuple<std::string, std::string, Escapes>> cases = {
      {"", "z=0: z=sqr(abs(z))+pixel, |z|<4",
       stepping([](Complex z) { return std::pow(Complex(std::abs(z.real()), std::abs(z.imag())), 2); })},
      {"", "z=0: z=z*|z|+pixel, cabs(z)<3", stepping([](Complex z) { return z * std::norm(z); }, 9)},
      // Powers go from left to right, and a minus sign binds tighter than they do.
      {"", "z=0: z=z^2^3+pixel, |z|<4", stepping([](Complex z) { return std::pow(z, 6); })},
      {"", "z=0: z=(-z^2)+pixel, |z|<4", stepping([](Complex z) { return z * z; })},
      {"function=cosxx/flip params=0.5/0.1", "z=0: z=p1*fn2(fn1(z))+pixel, |z|<16",
       stepping(
           [](Complex z) { return Complex(0.5, 0.1) * Complex(-std::cos(z).imag(), std::cos(z).real()); },
           16)},
      // 0 to any power is 0.
      {"", "z=0: z=z^(-2)+pixel, |z|<25",
       stepping([](Complex z) { return z == 0.0 ? 0 : 1.0 / (z * z); }, 25)},
      {"",
       "z=0:\n if (real(z) < -0.2)\n z=z*z*z\n elseif (imag(z) > 0.3)\n z=conj(z*z)\n else\n z=z*z\n endif\n "
       "z=z+pixel\n |z|<4",
       stepping([](Complex z) {
         return z.real() < -0.2 ? z * z * z : (z.imag() > 0.3 ? std::conj(z * z) : z * z);
       })},
      {"", "q=pixel, old=0: t=q, q=q*q+(0.3,0.1)-0.5*old, old=t, |q|<=4",
       iterating(
           [](Complex p) {
             return Orbit{p, {0.3, 0.1}, 0};
           },
           [](Orbit& o) { o.other = std::exchange(o.z, o.z * o.z + o.c - 0.5 * o.other); })}};
  for (const auto& [settings, body, escapes] : cases)
    expectSamePicture("a.par", withFormula(settings, body), Axis::Up, escapes);
}

TEST(Translation, ANegatedNumberLiesBelowFractintsCut) {
  // Its imaginary part is −0 there.
  expectSamePicture(
      "a.par", withFormula("params=1.5/0", "z=0: z=z*z+pixel+0.3*sqrt(-p1), |z|<4"), Axis::Up,
      iterating([](Complex p) { return fromZero(p + Complex(0, -0.3 * std::sqrt(1.5))); }, squared));
}

TEST(Translation, AFormulasOwnTestEndsItsOrbits) {
  expectSamePicture("a.par", withFormula("", "z=pixel: z=z*z+pixel, imag(z)<0.5 && |z|<100"), Axis::Up,
                    [](Complex pixel) {
                      Orbit orbit = fromPixel(pixel);
                      for (int n = 0; n < kSteps; ++n) {
                        squared(orbit);
                        if (orbit.z.imag() >= 0.5 || std::norm(orbit.z) >= 100) return true;
                      }
                      return false;
                    });
}

TEST(Translation, AFormulaFileOpensAloneOrBesideItsEntry) {
  const std::string formulas =
      "comment { x }\nfirst { z=0: z=z*z+pixel, |z|<4 }\nCube (XAXIS) {\n z=0: z=z*z*z+pixel, |z|<4 }\n";
  expectSamePicture("a.frm#cube", formulas, Axis::Up,
                    iterating(fromZero, [](Orbit& o) { o.z = o.z * o.z * o.z + o.c; }));
  const TemporaryFolder folder;
  writeFile(folder / "a.par", par("type=formula formulafile=mine.frm formulaname=cube"));
  EXPECT_THAT(refusalOf((folder / "a.par").string(), readFile(folder / "a.par", 999)),
              HasSubstr("put 'mine.frm', with that formula, beside it"));
  writeFile(folder / "MINE.FRM", formulas);
  EXPECT_EQ(loadLocation(folder / "a.par").formula, parseLocation(formulas, "a.frm#cube").formula);
}

TEST(Translation, XaosTypesPlanesAndUserFormulas) {
  const auto user = [](const std::string& formula) { return "(formula 'user)(usrform \"" + formula + "\")"; };
  const std::vector<std::pair<std::string, Escapes>> cases = {
      {"(formula 'mandel)(perturbation 0.3 0.4)", iterating(
                                                      [](Complex p) {
                                                        return Orbit{p + Complex(0.3, 0.4), p};
                                                      },
                                                      squared)},
      {"(formula 'mandel)(plane 2)", iterating([](Complex p) { return fromPixel(1.0 / p + 0.25); }, squared)},
      {"(formula 'mandel)(plane 3)",
       iterating([](Complex p) { return fromPixel((1.0 - (p - 1.0) * (p - 1.0)) / 4.0); }, squared)},
      {"(formula 'mandel5)(julia #t)(juliaseed 0.5 0.3)",
       iterating(
           [](Complex p) {
             return Orbit{p, {0.5, 0.3}};
           },
           [](Orbit& o) { o.z = std::pow(o.z, 5) + o.c; })},
      {"(formula 'phoenix)",
       iterating(
           [](Complex p) {
             return Orbit{p, {0.56667, -0.5}, 0};
           },
           [](Orbit& o) { o.other = std::exchange(o.z, o.z * o.z + o.c.real() + o.c.imag() * o.other); })},
      {user("z^3*{0.8;0.6}+c+0.2i*im(z)"), iterating(fromPixel,
                                                     [](Orbit& o) {
                                                       o.z = std::pow(o.z, 3) * Complex(0.8, 0.6) + o.c +
                                                             Complex(0, 0.2) * o.z.imag();
                                                     })},
      {user("powi(z;2)+c-0.3p"),
       iterating(
           [](Complex p) {
             return Orbit{p, p, 0};
           },
           [](Orbit& o) { o.other = std::exchange(o.z, o.z * o.z + o.c - 0.3 * o.other); })}};
  for (const auto& [commands, escapes] : cases)
    expectSamePicture("a.xpf", commands + "(view 0.01 0.02 2.5 2.5)", Axis::Down, escapes);
  EXPECT_EQ(parseLocation("(formula 'newton)", "a.xpf").type, "newton");
}

TEST(Translation, TheDeepZoomProgramsFoldAsTheyDo) {
  const auto folding = [](Complex (*next)(double, double)) {
    return iterating(
        fromZero, [=](Orbit& o) { o.z = next(o.z.real(), o.z.imag()) + o.c; }, 1e20);
  };
  const Escapes ship =
      folding([](double x, double y) { return Complex(x * x - y * y, 2 * std::abs(x * y)); });
  const std::vector<std::pair<std::string, Escapes>> cases = {
      {"FractalType: 1", ship},
      {"FractalType: 3",
       folding([](double x, double y) { return Complex(std::abs(x * x - y * y), 2 * x * y); })},
      {"FractalType: 7",
       folding([](double x, double y) { return Complex(x * x - y * y, -2 * x * std::abs(y)); })},
      {"Power: 5", folding([](double x, double y) { return std::pow(Complex(x, y), 5); })},
      {"SeedR: 0.3\nSeedI: 0.4", iterating(
                                     [](Complex p) {
                                       return Orbit{{0.3, 0.4}, p};
                                     },
                                     squared, 1e20)}};
  for (const auto& [settings, escapes] : cases) {
    const std::string text = "Re: -0.3\nIm: 0.01\nZoom: 1.5\n" + settings;
    expectSamePicture("a.kfr", text, Axis::Down, escapes);
    expectSamePicture("a.kfr", text + "\nImagPointsUp: 1", Axis::Up, escapes);
  }
  const std::string place = "program = 'fraktaler-3'\nlocation.zoom = '1.5'\n";
  expectSamePicture("a.toml", place + "[[formula]]\nabs_x = true\nabs_y = true", Axis::Up, ship);
  expectSamePicture("a.toml", place + "transform.reflect = true\n[[formula]]\nopcodes = 'absx absy sqr add'",
                    Axis::Down, ship);
}

TEST(Translation, WhatWouldBeDrawnAsSomethingElseIsRefusedByName) {
  const std::vector<std::array<std::string, 3>> cases = {
      {"a.kfr", kKfr + "FractalType: 40", "'FractalType'"},
      {"a.kfr", kKfr + "UseHybridFormula: 1", "'UseHybridFormula'"},
      {"a.toml", kF3 + "[[formula]]\npower = 2\n[[formula]]\npower = 3", "several steps in turn"},
      {"a.toml", kF3 + "[[formula]]\nopcodes = 'absx mul add'", "opcodes"},
      {"a.xpf", kXpf + "(formula 'hornflake)", "hornflake"},
      {"a.xpf", "(formula 'user)(usrform \"rtni(z;12;6)+c\")", "'rtni'"},
      {"a.par", par("type=lorenz"), "lorenz"},
      {"a.par", par("type=phoenix params=0.5/0.5/3"), "'params'"},
      {"a.par", par("type=mandel initorbit=1/0"), "'initorbit'"},
      {"a.par", withFormula("", "z=0: z=z*z+pixel+rand, |z|<4"), "'rand'"},
      {"a.par", withFormula("", "z=a=b=0: a=a+z, b=b+a, z=z*z+b+pixel, |z|<4"), "carries a, z and b"},
      {"a.par", withFormula("", "z=0: z=z^-p1+pixel, |z|<4"), "Fractint misreads"}};
  for (const auto& [name, text, cause] : cases) {
    EXPECT_THAT(refusalOf(name, text), HasSubstr("a formula that tetrazoom lacks")) << text;
    EXPECT_THAT(refusalOf(name, text), HasSubstr(cause));
  }
  EXPECT_THAT(refusalOf("a.par", par("type=spider center-mag=0/0/1e14")),
              HasSubstr("too deep to draw exactly"));
}

}  // namespace
}  // namespace tetrazoom
