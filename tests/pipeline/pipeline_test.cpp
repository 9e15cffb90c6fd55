#include <future>
#include <numeric>
#include <thread>

#include "helpers.h"
#include "pipeline/outputs.h"
#include "support/threads.h"
#include "tetrazoom/render.h"

namespace tetrazoom {
namespace {

const std::string kZoom =
    "fractal: {type: tetration}\nvideo: {size: 128x72}\nkeyframes: [{time: 0, radius: 2, bailout: 1e3}, "
    "{time: 1, radius: 1, rotation: 9, bailout: 1e9}]\n";

TEST(Pipeline, TakesEveryFrameInOrderWithFewInFlight) {
  std::atomic<int> alive = 0, most = 0;
  std::vector<int> taken, expected(200);
  std::iota(expected.begin(), expected.end(), 5);
  const auto make = [&](int64_t frame) {
    most = std::max<int>(most, ++alive);
    return std::make_shared<Picture>(PictureFormat{}, static_cast<int>(frame), 2);
  };
  const auto take = [&](const SharedPicture& picture) {
    taken.push_back(picture->width);
    --alive;
  };
  withThreads(4, [&] { runFrameGraph({5, 205}, 3, make, take); });
  EXPECT_EQ(taken, expected);
  EXPECT_LE(most, 3);
}

TEST(Pipeline, AFailureInAnyStageEndsTheRunWithItsMessage) {
  for (const std::string stage : {"make", "block", "take"}) {
    int64_t taken = 0;
    const auto failAt = [&](const char* here, int64_t frame) {
      if (stage == here && frame == 17) throw std::runtime_error(stage);
    };
    const auto make = [&](int64_t frame) {
      failAt("make", frame);
      forEachIndex(20, [&](int64_t block) { failAt("block", block == 7 ? frame : 0); });
      return SharedPicture();
    };
    const auto run = [&] {
      withThreads(4, [&] {
        runFrameGraph({0, 1000}, 4, make, [&](const SharedPicture&) { failAt("take", taken++); });
      });
    };
    EXPECT_THAT(run, testing::ThrowsMessage<std::runtime_error>(testing::StrEq(stage)));
    EXPECT_LE(taken, 18);
  }
}

TEST(Pipeline, WritesAVideoWithOverlaysAndItsScene) {
  const TemporaryFolder folder;
  writeFile(folder / "s.yaml", kZoom + "overlays: [{type: caption, text: '{bailout}'}]");
  renderVideo(folder / "s.yaml", folder / "a.mp4", {.threads = 3});
  EXPECT_EQ(countFrames(folder / "a.mp4"), 30);
  EXPECT_THAT(readVideoComment(folder / "a.mp4"), HasSubstr("rotation: 9"));
}

TEST(Pipeline, CancellingLeavesTheOldFile) {
  const TemporaryFolder folder;
  writeFile(folder / "s.yaml", kZoom);
  writeFile(folder / "a.mp4", "old");
  EXPECT_THROW(renderVideo(folder / "s.yaml", folder / "a.mp4",
                           {.progress = [](int64_t done, int64_t) { return done < 5; }}),
               Interrupted);
  EXPECT_EQ(readFile(folder / "a.mp4", 10), "old");
  EXPECT_EQ(std::distance(fs::directory_iterator(folder.path), {}), 2);
}

TEST(Pipeline, StripsMakeTheWholePicture) {
  const Scene scene = sceneOf(kZoom + "overlays: [{type: axes}]");
  tetrazoom::Run run;
  FractalRenderer renderer(scene, run, {});
  const std::unique_ptr<Frame> shot = renderer.shoot(0.5);
  Bytes joinedStrips;
  for (const auto& [top, rows] : {std::pair{0, 32}, {32, 40}}) {
    Picture strip({}, 128, rows);
    shot->paint(strip, top);
    const Bytes bytes = strip.interleaved();
    joinedStrips.insert(joinedStrips.end(), bytes.begin(), bytes.end());
  }
  EXPECT_EQ(joinedStrips, frameOf(scene, 0.5));
}

// ThreadSanitizer cannot see how Debian's TBB hands work over, so here plain threads share what its workers
// do.
TEST(Pipeline, PlainThreadsShareARenderer) {
  const std::string deep = "keyframes.0.center=" + landingNear("tetration", "2.58173546+3.66141505i", 40);
  const Scene scenes[] = {sceneOf(kZoom + "overlays: [{type: points, at: [1]}]"),
                          sceneOf(kZoom, {deep, "keyframes.0.radius=1e-30", "keyframes.1.radius=1e-32"}),
                          sceneOf(kZoom, {"color.look=jewel", "keyframes.1.bailout=1e3"})};
  for (const Scene& scene : scenes) {
    tetrazoom::Run run;
    FractalRenderer renderer(scene, run, {});
    EXPECT_EQ(renderer.latticesAt(0.1).front().lit.has_value(), scene.values.hasMaterial) << "kept light";
    std::vector<Bytes> frames(12);
    {
      std::vector<std::future<void>> threads(4);
      for (size_t first = 0; first < threads.size(); ++first) {
        threads[first] = std::async(std::launch::async, withThreads, 1, [&, first] {
          for (size_t k = first; k < frames.size(); k += 4)
            frames[k] = renderer.picture(static_cast<double>(k) / 12)->interleaved();
        });
      }
    }
    EXPECT_EQ(frames[6], frameOf(scene, 0.5, {.threads = 1}));
  }
}

TEST(Pipeline, FrameNames) {
  EXPECT_EQ(frameName("100%d/f%05d.png", 42), "100%d/f00042.png");
  EXPECT_EQ(frameName("%s-%d.png", 7), "%s-7.png");
  EXPECT_EQ(frameName("50%.png", 7), std::nullopt);
}

}  // namespace
}  // namespace tetrazoom
