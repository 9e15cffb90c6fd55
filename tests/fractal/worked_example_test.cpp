// The figures of the worked example in docs/kernel.md.
#include "fractal/kernels/kernel.h"
#include "truth.h"

namespace tetrazoom {
namespace {

TEST(WorkedExample, IsWhatTheCodeDoes) {
  FrameState state =
      Timeline(sceneOf("fractal: mandelbrot\ncolor: {look: jewel}\nkeyframes: [{center: i, radius: 1e-30}]",
                       {"video.size=640x360"}))
          .at(0);
  const Cancel cancel;
  const auto sampler = samplerFor(state, 2, cancel);
  Patch patch = alignedWith(state.view, 2).patchOf({11, 4});
  patch.iterations = state.iterations = iterationsOf(state, *sampler, 2);
  const Launch launch = sampler->approximate(patch, false, false).launch;
  Points points;
  points.add(0, 0);
  Samples samples;
  PatchSampler(*sampler, patch).sample(points, samples);
  EXPECT_EQ(samples.steps(0), exactResult(state, {368.25, 144.25}));

  const std::string page = joined(words(readFile(kSource / "docs/kernel.md", 1 << 20), " \n"), " ");
  for (const std::string& figure :
       {formatted("limit of %" PRId64, patch.iterations),
        formatted("until step %" PRId64, launch.center.steps),
        "`" + kernelNames(samples.kernelsRun).at(0) + "`", formatted("At step %" PRId64, samples.steps(0)),
        formatted("level is %.1f", samples[Channel::Level][0])})
    EXPECT_NE(page.find(figure), std::string::npos) << figure;
}

}  // namespace
}  // namespace tetrazoom
