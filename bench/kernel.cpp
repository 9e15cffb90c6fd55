// The kernel against scalar code, for built-in and typed formulas, and the classic stills.
#include "field/raw.h"
#include "harness.h"
#include "pipeline/fractal_renderer.h"
#include "pipeline/scene_source.h"
#include "scalar.h"
#include "support/text.h"
#include "support/threads.h"

namespace tetrazoom::bench {
namespace {

struct Timing {
  double seconds, meanSteps;
};

Timing timeKernel(const FrameState& state) {
  const Cancel cancel;
  // The baselines find no periods either.
  std::vector<float> steps;
  Timing timing{secondsOf([&] { steps = RawFrame(state, rawChannelsNamed("steps"), cancel).pixels(); }, 5),
                0};
  for (const float own : steps) timing.meanSteps += own / static_cast<double>(steps.size());
  return timing;
}

Timing timeScalar(const View& view, int repeats, const std::function<int(Complex)>& orbit) {
  const Complex corner = view.pointAt({0.5, 0.5}).narrow(), step = view.pixelStep().narrow();
  double steps = 0;
  const auto all = [&] {
    steps = 0;
    for (int y = 0; y < view.size.height; ++y) {
      for (int x = 0; x < view.size.width; ++x) steps += orbit(corner + step * Complex(x, -y));
    }
  };
  const double seconds = secondsOf(all, repeats);
  return {seconds, steps / view.size.width / view.size.height};
}

void compare(const std::string& what, Timing ours, Timing scalar) {
  report(what, formatted("%.1fx  (%.3f s against %.3f s; %.1f and %.1f steps an orbit)",
                         scalar.seconds / ours.seconds, ours.seconds, scalar.seconds, ours.meanSteps,
                         scalar.meanSteps));
}

Scene classic(const std::string& name) {
  return SceneSource(fs::path(TETRAZOOM_SCENES) / "classics" / (name + ".yaml")).load();
}

}  // namespace

void kernel() {
  const std::string text = formatted(
      "fractal: {type: tetration, iterations: 500}\nkeyframes: [{center: %s, radius: 1e-3}]", kDetailedPlace);
  const FrameState state = Timeline(sceneOf(text, {"video.size=960x540"})).at(0);
  const Timing ours = timeKernel(state);
  compare("orbits against careful scalar code", ours,
          timeScalar(state.view, 3, [&](Complex c) { return carefulOrbit(c, 500, state.rule.logBailout); }));
  compare("orbits against std::pow", ours,
          timeScalar(state.view, 1, [&](Complex c) { return powerOrbit(c, 500, state.rule.logBailout); }));

  const Scene scene = sceneOf(text, {"video.samples=16"});
  const auto timeThreads = [&](int threads) {
    Run run;
    return secondsOf([&] { withThreads(threads, [&] { FractalRenderer(scene, run, {}).picture(0); }); }, 3);
  };
  const double one = timeThreads(1), two = timeThreads(2);
  report("two threads against one, on a still",
         formatted("%.2fx  (%.3f s against %.3f s)", one / two, two, one));
}

void typed() {
  const std::string fractal = R"({formula: "c^z + 0.1*z"})";
  const std::string place = deepPlace(110, fractal, "2.51637501+3.59343057i");
  const auto stateAt = [&](const std::string& keyframe, int iterations) {
    const std::vector<std::string> settings = {"video.size=960x540",
                                               formatted("fractal.iterations=%d", iterations)};
    return Timeline(sceneOf("fractal: " + fractal + "\nkeyframes: [{" + keyframe + "}]", settings)).at(0);
  };
  for (const auto& [name, keyframe] : {std::pair<std::string, std::string>{"overview", ""},
                                       {"at 1e-3", "center: " + place + ", radius: 1e-3"}}) {
    const FrameState state = stateAt(keyframe, 500);
    const Timing ours = timeKernel(state);
    compare("c^z + 0.1*z, " + name + ", against scalar C++", ours,
            timeScalar(state.view, 1, [&](Complex c) { return typedOrbit(c, 500, state.rule.logBailout); }));
    compare("  with Log c hoisted by hand", ours, timeScalar(state.view, 2, [&](Complex c) {
              return carefulTypedOrbit(c, 500, state.rule.logBailout);
            }));
  }
  const Timing shallow = timeKernel(stateAt("center: " + place + ", radius: 1e-6", 2000));
  const Timing deep = timeKernel(stateAt("center: " + place + ", radius: 1e-100", 2000));
  report("a step at 1e-100 against one at 1e-6",
         formatted("%.2fx  (%.3f s against %.3f s; %.1f and %.1f steps an orbit)",
                   deep.seconds / deep.meanSteps / (shallow.seconds / shallow.meanSteps), deep.seconds,
                   shallow.seconds, deep.meanSteps, shallow.meanSteps));
}

void classics() {
  const FrameState moler = Timeline(classic("moler-detail")).at(0);
  compare("Moler's view against his rule in scalar code", timeKernel(moler),
          timeScalar(moler.view, 3, [&](Complex c) { return molerOrbit(c, moler.iterations); }));
  for (const char* name : {"aghdaii", "carney"}) {
    const Scene scene = classic(name);
    Run painting, writing;
    const double picture = secondsOf([&] { FractalRenderer(scene, painting, {}).picture(0); }, 3);
    report(name, formatted("%.2f s; %.2f s as a PNG file", picture,
                           secondsOf([&] { writeStill(scene, 0, scratchFile("still.png"), writing); }, 2)));
  }
}

}  // namespace tetrazoom::bench
