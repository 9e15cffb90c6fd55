#include "location/location.h"

#include "helpers.h"
#include "palette/palette_file.h"

namespace tetrazoom {
namespace {

Scene sceneIn(const std::string& name, const std::string& text) {
  return sceneOf(LocationScene(parseLocation(text, name)).still(), {"video.size=160x90"});
}

View viewIn(const std::string& name, const std::string& text) {
  return Timeline(sceneIn(name, text)).viewAt(0);
}

std::string refusalOf(const std::string& name, const std::string& text) {
  try {
    parseLocation(text, name);
  } catch (const SceneError& error) {
    return error.what();
  }
  return "";
}

const std::string kKfr = "Re: -0.75\r\nIm: 0.125\r\nZoom: 4.0E3\r\nIterations: 2000\r\n";
const std::string kF3 =
    "program = 'fraktaler-3'\n[location]\nreal = '-0.75'\nimag = '0.125'\nzoom = "
    "'4e3'\n[bailout]\niterations = 2000\n";
const std::string kRust = "real = '-0.75'\nimag = 0.125\nzoom = '4E3'\niterations = 2000\n";
const std::string kXpf =
    "; a (remark\n(initstate)\n(formula 'mandel)\n(maxiter 2000)\n(view -0.75 0.125 0.001 0.001)\n";

std::string par(const std::string& settings) {
  return "One { ; a remark }\n maxiter=2000 " + settings + "\n}\n";
}

TEST(Location, EachProgramsFileShowsItsOwnTopEdge) {
  struct Case {
    std::string name, text;
    /// What that program draws at the middle of its top edge, less the centre and over the radius.
    Complex top;
  };
  const Complex up(0, 1);
  const Complex turn = std::polar(1.0, kPi / 6);
  const std::vector<Case> cases = {
      {"a.kfr", kKfr, -up},
      {"a.kfr", kKfr + "RotateAngle: 30", -up / turn},
      {"a.kfr", kKfr + "Rotate: 0.523598776", -up / turn},
      {"a.kfr", kKfr + "ImagPointsUp: 1\nRotateAngle: 30", up / turn},
      {"a.toml", kF3, -up},
      {"a.toml", kF3 + "[transform]\nrotate = 30", -up * turn},
      {"a.toml", kF3 + "[transform]\nreflect = true\nrotate = 30", up / turn},
      {"a.toml", kRust + "rotate = 30", -up * turn},
      {"A.INI", "# x\n[location]\nreal = -0.7\\\n 5\nimag=\"0.125\" # y\nzoom = 4000\ndepth = 2000", -up},
      {"a.xpf", kXpf + "(angle 30)", -up / turn},
      {"a.par", par("center-mag=-0.75/0.1\\\n  25/2000"), up},
      {"a.par", par("center-mag=-0.75/0.125/2e+003/1/30"), up / turn},
      {"a.par", par("corners=-0.7506/-0.7494/0.1245/0.1255"), up},
      {"a.par", par("corners=-0.7506/-0.7494/0.1255/0.1245"), -up},
      {"a.par", par("corners=-0.7495/-0.7505/0.1244/0.1256/-0.7505/0.1256"), 1},
  };
  for (const auto& [name, text, top] : cases) {
    SCOPED_TRACE(text);
    const View view = viewIn(name, text);
    // Conjugate points have the same picture.
    const Complex expected = Complex(-0.75, 0.125) + 5e-4 * top;
    const Complex shown = view.pointAt({80, 0}).narrow();
    EXPECT_LT(std::abs((shown.imag() < 0 ? std::conj(shown) : shown) - expected), 1e-11);
    EXPECT_EQ(sceneIn(name, text).values.integer("iterations"), 2000);
  }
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
                          "\"\"\"\nlocation.imag = -1.5e-300\nlocation.zoom = '2e4000'"},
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
  EXPECT_EQ(*scene.values.get<PaletteMix>("palette").from, blueOrange.rounded());
  EXPECT_EQ(parsePalette(colors, "a.kfp"), blueOrange.rounded());
  EXPECT_EQ(scene.values.number("span"), 256);
  EXPECT_EQ(scene.values.number("palette_offset"), 0.25);

  const std::vector<Rgb> decoded = parseLocation(par("center-mag=0/0/1 colors=000<2>z0\\\n zA_a"), "a.par")
                                       .palette.value_or(Palette())
                                       .rounded()
                                       .colors;
  EXPECT_THAT(decoded, testing::ElementsAre(Rgb(), fromPacked(0x550055), fromPacked(0xaa00aa),
                                            fromPacked(0xff00ff), fromPacked(0x28929a)));
}

TEST(Location, ReadsOtherFormulasThatExistAndRefusesTheRest) {
  EXPECT_EQ(sceneIn("a.kfr", kKfr + "Power: 3").values.text("type"), "cubic");
  EXPECT_EQ(sceneIn("a.par", par("type=tetrate center-mag=0/0/1")).values.text("type"), "tetration");
  EXPECT_EQ(Timeline(sceneIn("a.xpf", kXpf + "(julia #t)(juliaseed -0.5 0.25)")).at(0).rule.c.narrow(),
            Complex(-0.5, -0.25));
  EXPECT_EQ(
      Timeline(sceneIn("a.par", par("type=julia params=-0.5/0.25 center-mag=0/0/1"))).at(0).rule.c.narrow(),
      Complex(-0.5, 0.25));
  for (const auto& [name, text] : std::vector<std::pair<std::string, std::string>>{
           {"a.kfr", kKfr + "FractalType: 1"},
           {"a.kfr", kKfr + "Power: 4"},
           {"a.kfr", kKfr + "SeedR: 0.1"},
           {"a.kfr", kKfr + "UseHybridFormula: 1"},
           {"a.toml", kF3 + "[[formula]]\nabs_x = true"},
           {"a.toml", kF3 + "[[formula]]\npower = 2\n[[formula]]\npower = 3"},
           {"a.toml", kF3 + "[[formula]]\nopcodes = 'absx sqr add'"},
           {"a.xpf", kXpf + "(formula 'newton)"},
           {"a.xpf", kXpf + "(plane 1)"},
           {"a.xpf", kXpf + "(perturbation 0.1 0)"},
           {"a.par", par("type=lambda center-mag=0/0/1")},
           {"a.par", par("params=0.1/0 center-mag=0/0/1")},
           {"a.par", par("invert=1/0/0 center-mag=0/0/1")}}) {
    EXPECT_THAT(refusalOf(name, text), HasSubstr("a formula that tetrazoom lacks")) << text;
  }
}

TEST(Location, NamesEntriesFaultsAndWhatIsLeftOut) {
  const std::string two = "comment { x }\n" + par("center-mag=0/0/1") +
                          "frm:f { z=0: z=z*z }\nTwo { center-mag=0/0/4 logmap=yes }";
  EXPECT_NEAR(viewIn("a.par#two", two).logRadius, std::log(0.25), 1e-9);
  EXPECT_THAT(LocationScene(parseLocation(two, "a.par")).notes,
              testing::ElementsAre(HasSubstr("picks another: Two.")));
  EXPECT_THAT(LocationScene(parseLocation(two, "a.par#Two")).notes,
              testing::ElementsAre("Not carried over: logmap."));
  EXPECT_THAT(LocationScene(parseLocation(kKfr + "StretchAmount: 1\nStretchAngle: 0", "a.kfr")).notes,
              testing::ElementsAre("Not carried over: StretchAmount."));
  EXPECT_THAT(refusalOf("a.par#Tow", two), HasSubstr("did you mean 'Two'"));
  EXPECT_THAT(refusalOf("a.kfr", "Re: 0\nIm: x\nZoom: 1"), HasSubstr("a.kfr:2: 'Im'"));
  EXPECT_THAT(refusalOf("a.kfr", "Re: 0\nIm: 0\n"), HasSubstr("'Zoom' is missing"));
  EXPECT_THAT(refusalOf("a.kfr", "Re: 0\nIm: 0\nZoom: 1E30000"), HasSubstr("past the limits"));
  EXPECT_THAT(refusalOf("a.toml", "real = \n"), HasSubstr("a.toml:1:"));
}

}  // namespace
}  // namespace tetrazoom
