#include "location/samples.h"
#include "palette/palette_file.h"

namespace tetrazoom {
namespace {

TEST(Location, EachProgramsFileShowsItsOwnEdges) {
  struct Case {
    std::string name, text;
    /// Where that program's top and right lie from its centre, as directions in the plane.
    Complex top, right;
  };
  const Complex up(0, 1);
  const Complex turn = std::polar(1.0, kPi / 6), back = std::conj(turn);
  const std::vector<Case> cases = {
      {"a.kfr", kKfr, -up, 1},
      {"a.kfr", kKfr + "RotateAngle: 30", -up * turn, turn},
      {"a.kfr", kKfr + "Rotate: 0.523598776", -up * back, back},
      {"a.kfr", kKfr + "ImagPointsUp: 1\nRotateAngle: 30", up * back, back},
      {"a.toml", kF3, up, 1},
      {"a.toml", kF3 + "[transform]\nrotate = 30", up * turn, turn},
      {"a.toml", kF3 + "[transform]\nreflect = true\nrotate = 30", -up * back, back},
      {"a.toml", kF3 + "[transform]\nvertical_flip = true\nrotate = 30", -up * turn, turn},
      {"a.toml", kRust + "rotate = 30", -up * turn, turn},
      {"A.INI", "# x\n[location]\nreal = -0.7\\\n 5\nimag=\"0.125\" # y\nzoom = 4000\ndepth = 2000", up, 1},
      {"a.xpf", kXpf + "(angle 30)", -up * back, back},
      {"a.xpf", "(angle 30)(formula 'mandel)(maxiter 2000)(view -0.75 0.125 0.001 0.001)", -up, 1},
      {"a.xpf", "(plane 1)" + kXpf, -up, 1},
      {"a.par", par("center-mag=-0.75/0.1\\\n  25/2000"), up, 1},
      {"a.par", par("center-mag=-0.75/0.125/2e+003/1/30"), up * back, back},
      {"a.par", par("center-mag=-0.75/0.125/2000/-1/30"), up * back, -back},
      {"a.par", par("center-mag=-0.75/0.125/-2000"), -up, -1},
      {"a.par", par("center-mag=0/0/1 corners=-0.75066666666667/-0.74933333333333/0.1245/0.1255 center-mag"),
       up, 1},
      {"a.par", par("corners=-0.75066666666667/-0.74933333333333/0.1255/0.1245"), -up, 1},
      {"a.par", par("corners=-0.7495/-0.7505/0.12433333333333/0.12566666666667/-0.7505/0.12566666666667"), 1,
       -up},
  };
  for (const auto& [name, text, top, right] : cases) {
    SCOPED_TRACE(text);
    const View view = viewIn(name, text);
    // Conjugate points have the same picture.
    const auto missOf = [](Complex shown, Complex direction) {
      return std::abs((shown.imag() < 0 ? std::conj(shown) : shown) - Complex(-0.75, 0.125) -
                      5e-4 * direction);
    };
    EXPECT_LT(missOf(view.pointAt({80, 0}).narrow(), top), 1e-11);
    EXPECT_LT(missOf(view.pointAt({125, 45}).narrow(), right), 1e-11);
    EXPECT_EQ(sceneIn(name, text).values.integer(keys::kIterations), 2000);
  }
  EXPECT_EQ(LocationScene(parseLocation(kKfr + "RotateAngle: 30", "a.kfr")).camera.rotation, -30);
}

TEST(Location, AStretchedOrSkewedFrameKeepsItsCorners) {
  // From the centre to the top and to the right of a 4:3 frame, in that program's plane.
  const std::vector<std::tuple<std::string, std::string, Complex, Complex>> cases = {
      {"a.par", par("corners=-2/1/-0.1/0.1"), {0, 0.1}, 1.5},
      {"a.par", par("corners=-1/3/0/3/-0.5/0"), {-0.25, 1.5}, 1.75},
      {"a.par", par("center-mag=0/0/1/2"), {0, 1}, 2.0 / 3},
      {"a.par", par("center-mag=0/0/1/1/0/45"), {1, 1}, 4.0 / 3},
      {"a.kfr", "Re: 0\nIm: 0\nZoom: 2\nImagPointsUp: 1\nStretchAmount: 1", {0, 0.5}, 8.0 / 3},
      {"a.toml",
       "program = 'fraktaler-3'\nlocation.zoom = '2'\ntransform.stretch_amount = 100",
       {0, 0.5},
       8.0 / 3}};
  for (const auto& [name, text, top, right] : cases) {
    const View view = viewIn(name, text);
    EXPECT_LT(std::abs(view.offsetOf({80, 0}).narrow() - top), 1e-8) << text;
    EXPECT_LT(std::abs(view.offsetOf({140, 45}).narrow() - right), 1e-8) << text;
    EXPECT_EQ(notesIn(name, text), "");
  }
}

TEST(Location, AbsentValuesAreTheProgramsOwn) {
  struct Case {
    std::string name, text;
    Complex center;
    double radius, iterations;
  };
  const std::vector<Case> cases = {{"a.kfr", "Re: -1\nIm: 0.5", {-1, 0.5}, 2, 0},
                                   {"a.toml", "program = 'fraktaler-3'", 0, 2, 1024},
                                   {"a.toml", "location.real = '-1'", -1, 2, 1024},
                                   {"a.toml", "zoom = '4E0'", -0.75, 0.5, 1000},
                                   {"a.ini", "[location]\nreal = -0.5\nimag = 0.25", {-0.5, 0.25}, 2, 800},
                                   {"a.xpf", "(initstate)", -0.75, 1.25, 170},
                                   {"a.xpf", "(view 1 1 1 1)(formula 'mandel3)", 0, 1.25, 170},
                                   {"a.par", "a { center-mag=1/1/9 maxiter=9 reset }", -0.5, 1.5, 150},
                                   {"a.par", "a { type=julia params=-0.8/0.156 }", 0, 1.5, 150},
                                   {"a.par", "a { type=manzpower }", 0, 1.5, 150}};
  for (const auto& [name, text, center, radius, iterations] : cases) {
    SCOPED_TRACE(text);
    const Location location = parseLocation(text, name);
    EXPECT_EQ(location.center.narrow(), center);
    EXPECT_NEAR(location.logRadius, std::log(radius), 1e-12);
    EXPECT_EQ(location.iterations, iterations);
    EXPECT_THAT(location.leftOut, testing::IsEmpty());
  }
  EXPECT_THAT(notesIn("a.kfr", "Re: -1\nIm: 0.5\nZoom 1e9"), HasSubstr("It gives no 'Zoom'"));
}

TEST(Location, AFileWithoutAPlaceIsNotTheUsualView) {
  for (const char* name : {"a.kfr", "a.toml", "a.ini", "a.xpf"}) {
    EXPECT_THAT(refusalOf(name, ""), HasSubstr("there is no place in this file")) << name;
    EXPECT_THAT(refusalOf(name, "[image]\nwidth = 5"), HasSubstr("there is no place in this file")) << name;
  }
  EXPECT_THAT(refusalOf("a.toml", "palette = [1, 2, 3]"), HasSubstr("this is a palette"));
  EXPECT_THAT(refusalOf("a.par", "square { z=0: z=z*z+pixel }"), HasSubstr("'square' is no place"));
}

TEST(Location, KeepsTheBailoutThatAFileSets) {
  const std::vector<std::tuple<std::string, std::string, double>> cases = {
      {"a.kfr", kKfr + "BailoutRadiusPreset: 0\nBailoutRadiusCustom: 25", 1e10},
      {"a.kfr", kKfr + "BailoutRadiusPreset: 3\nBailoutRadiusCustom: 25", 25},
      {"a.kfr", kKfr + "SmoothMethod: 1", 2},
      {"a.kfr", kKfr + "Power: 3\nBailoutRadiusPreset: 2", std::sqrt(2)},
      {"a.toml", kF3 + "escape_radius = 1.5", 1.5},
      {"a.ini", kIni + "escape = 1e32", 1e32},
      {"a.xpf", kXpf + "(bailout 9)", 3},
      {"a.par", par("type=mandel"), 1e10},
      {"a.par", par("type=mandel bailout=9"), 3},
      {"a.par", par("type=mandel bailout=1"), 1.002},
      {"a.par", par("type=tetrate"), 2},
      {"a.par", par("type=tetrate biomorph=0"), 10},
      {"a.par", par("type=tetrate bailout=9 potential=255/200/400"), 20}};
  for (const auto& [name, text, bailout] : cases)
    EXPECT_NEAR(Timeline(sceneIn(name, text)).at(0).rule.logBailout, std::log(bailout), 1e-6) << text;
  EXPECT_THAT(refusalOf("a.xpf", kXpf + "(bailout -4)"),
              HasSubstr("'bailout' must be a number greater than 0"));
}

TEST(Location, WhateverElseChangesThePictureHasANote) {
  const std::vector<std::array<std::string, 3>> cases = {
      {"a.kfr", kKfr + "Slopes: 1\nSlopePower: 9", "SlopePower and Slopes"},
      {"a.kfr", kKfr + "BailoutNormPreset: 2", "BailoutNormPreset"},
      {"a.kfr", kKfr + "Ratio: 400", "Ratio"},
      {"a.kfr", kKfr + "Colors: 1,2,3\nIterDiv: 0.0001", "repeats every 0.1024 steps"},
      {"a.toml", kF3 + "[transform]\nexponential_map = true", "exponential_map"},
      {"a.toml", kRust + "coloring_type = 'stripe'", "coloring_type"},
      {"a.toml", kRust + "palette = [1, 2, 3, 4, 5, 6]", "rust-fractal has an edge"},
      {"a.xpf", kXpf + "(filter 'edge #t)", "filter"},
      {"a.par", par("type=mandel symmetry=yaxis"), "symmetry"},
      {"a.par", par("type=mandel passes=o"), "passes"},
      {"a.par", par("type=mandel periodicity=show"), "periodicity"},
      {"a.par", par("type=mandel potential=255/200/400"), "potential"},

      {"a.par", par("type=mandel bailout=1"), "bailout of 1 is raised"},
      {"a.par", par("type=manzpower params=0/0"), "give no power"}};
  for (const auto& [name, text, note] : cases) EXPECT_THAT(notesIn(name, text), HasSubstr(note)) << text;
}

TEST(Location, SettingsWithoutEffectHaveNoNote) {
  EXPECT_EQ(notesIn("a.kfr", kKfr + "Slopes: 0\nSlopePower: 50\nreal: 1\nSmooth: 1\nStretchAngle: 9"), "");
  EXPECT_EQ(notesIn("a.toml", kF3 + "[opencl]\ndevice = 1"), "");
  EXPECT_EQ(notesIn("a.toml", "program = 'fraktaler-3'"), "");
  EXPECT_EQ(notesIn("a.par", par("corners=-2/2/-1.5/1.5 symmetry=none passes=1 logmap=0 outside=iter")), "");
  EXPECT_EQ(notesIn("a.par", par("center-mag=0/0/1/0")), "");
}

TEST(Location, AnAxisThatPointsDownMirrorsThePicture) {
  const auto stepsIn = [](const std::string& text) {
    std::vector<float> escapes;
    for (const RawPixel& pixel : rawOf(Timeline(sceneIn("a.kfr", text)).at(0)))
      escapes.push_back(pixel.outcome == 1 ? pixel.steps : 0);
    return escapes;
  };
  const std::string place = "Re: -0.5\nIm: 0.6\nZoom: 9\nIterations: 50\n";
  const std::vector<float> down = stepsIn(place);
  const std::vector<float> up = stepsIn(place + "ImagPointsUp: 1");
  int mirrored = 0, same = 0;
  for (size_t k = 0; k < up.size(); ++k) {
    mirrored += down[k] == up[(89 - k / 160) * 160 + k % 160] ? 1 : 0;
    same += down[k] == up[k] ? 1 : 0;
  }
  EXPECT_EQ(mirrored, 160 * 90);
  EXPECT_LT(same, 160 * 45);
}

TEST(Location, KeepsThousandsOfWrappedDigits) {
  std::string digits;
  for (int k = 0; digits.size() < 5000; ++k) digits += std::to_string(k * k + 7);
  digits += "1";
  const auto wrapped = [&](const std::string& joint) {
    std::string text;
    for (size_t at = 0; at < digits.size(); at += 70) text += (at == 0 ? "" : joint) + digits.substr(at, 70);
    return text;
  };
  for (const auto& [name, text] : std::vector<std::pair<std::string, std::string>>{
           {"a.kfr", "Re: -1." + wrapped("\r\n") + "\r\nIm: -1.5E-300\r\nZoom: 2E4000\r\n"},
           {"a.toml", "location.real = \"\"\"\\\r\n-1." + wrapped("\\\r\n") +
                          "\"\"\"\nlocation.imag = 1.5e-300\nlocation.zoom = '2e4000'"},
           {"a.par", par("center-mag=-1." + wrapped("\\\r\n  ") + "/1.5e-300/1e4000")}}) {
    const std::string scene = LocationScene(parseLocation(text, name)).still();
    EXPECT_THAT(scene, HasSubstr("center: -1." + digits + "+0." + std::string(299, '0') + "15i\n")) << name;
    EXPECT_THAT(scene, HasSubstr("radius: 1e-4000\n")) << name;
  }
}

TEST(Location, KeepsColours) {
  const std::string colors = "Colors: 255,0,0,0,1\r\n28,255,\r\nIterDiv: 0.25\r\nColorOffset: 256\r\n";
  const Scene scene = sceneIn("a.kfr", kKfr + colors);
  const Palette blueOrange{{fromPacked(0x0000ff), fromPacked(0xff8000)}, true};
  EXPECT_EQ(*scene.values.get(keys::kPalette).from, blueOrange.rounded());
  EXPECT_EQ(parsePalette(colors, "a.kfp"), blueOrange.rounded());
  EXPECT_EQ(scene.values.get(keys::kSpan), 256);
  EXPECT_EQ(scene.values.get(keys::kPaletteOffset), 0.25);
}

TEST(Location, RustFractalsColoursHaveRedFirst) {
  const std::string red = kRust + "palette = [255,0,0, 80,0,0]\n";
  EXPECT_THAT(colorsIn(sceneIn("a.toml", red)), testing::ElementsAre("#ff0000", "#500000"));
  EXPECT_EQ(sceneIn("a.toml", red).values.get(keys::kSpan), 100);
  const Scene scene = sceneIn("a.toml", red + "palette_iteration_span = 20.0\npalette_offset = 0.25");
  EXPECT_EQ(scene.values.get(keys::kSpan), 20);
  EXPECT_EQ(scene.values.get(keys::kPaletteOffset), 0.25);
}

TEST(Location, FraktalersOpcodesGiveThePower) {
  const auto step = [](const std::string& opcodes) {
    return kF3 + "[[formula]]\nopcodes = '" + opcodes + "'\n";
  };
  for (const char* opcodes : {"sqr add", "mul add", "store mul add", "sqr store add", ""})
    EXPECT_EQ(parseLocation(step(opcodes), "a.toml").type, "quadratic") << opcodes;
  for (const char* opcodes : {"sqr mul add", "mul mul add", "store sqr mul add"})
    EXPECT_EQ(parseLocation(step(opcodes) + "abs_x = true\npower = 5", "a.toml").type, "cubic") << opcodes;
  EXPECT_EQ(parseLocation(step("sqr store mul add"), "a.toml").formula, "z^4 + c");
  for (const char* opcodes : {"sqr", "add", "sqr add add"})
    EXPECT_THAT(refusalOf("a.toml", step(opcodes)), HasSubstr("a formula that tetrazoom lacks")) << opcodes;
}

TEST(Location, AFormulaThatIsBuiltInBecomesItsType) {
  EXPECT_EQ(sceneIn("a.kfr", kKfr + "Power: 3").values.get(keys::kType), "cubic");
  EXPECT_EQ(sceneIn("a.par", par("type=tetrate center-mag=0/0/1")).values.get(keys::kType), "tetration");
  EXPECT_EQ(Timeline(sceneIn("a.xpf", kXpf + "(julia #t)(juliaseed -0.5 0.25)(perturbation 1 0)"))
                .at(0)
                .rule.c.narrow(),
            Complex(-0.5, -0.25));
  EXPECT_EQ(
      Timeline(sceneIn("a.par", par("type=julia params=-0.5/0.25 center-mag=0/0/1"))).at(0).rule.c.narrow(),
      Complex(-0.5, 0.25));
}

TEST(Location, NamesEntriesFaultsAndWhatIsLeftOut) {
  const std::string two = "comment { x }\n" + par("center-mag=0/0/1") +
                          "frm:f { z=0: z=z*z }\nTwo { center-mag=0/0/4 logmap=yes }";
  EXPECT_NEAR(viewIn("a.par#two", two).logRadius, std::log(0.25), 1e-9);
  EXPECT_THAT(LocationScene(parseLocation(two, "a.par")).notes,
              testing::ElementsAre(HasSubstr("picks another: Two.")));
  EXPECT_THAT(LocationScene(parseLocation(two, "a.par#Two")).notes,
              testing::ElementsAre("Not carried over: logmap."));

  EXPECT_THAT(refusalOf("a.par#Tow", two), HasSubstr("did you mean 'Two'"));
  EXPECT_THAT(refusalOf("a.kfr", "Re: 0\nIm: x\nZoom: 1"), HasSubstr("a.kfr:2: 'Im'"));
  EXPECT_THAT(refusalOf("a.par", par("corners=0.1/0.1/0/1.23456789012345678901234")),
              HasSubstr("enclose no area"));
  EXPECT_THAT(refusalOf("a.par", par("corners=0/1/1/1")), HasSubstr("enclose no area"));
  EXPECT_THAT(refusalOf("a.kfr", "Re: 0\nIm: 0\nZoom: 1E300000"), HasSubstr("past the limits"));
  EXPECT_THAT(refusalOf("a.toml", "real = \n"), HasSubstr("a.toml:1:"));
}

}  // namespace
}  // namespace tetrazoom
