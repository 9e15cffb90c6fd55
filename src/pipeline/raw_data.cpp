#include "pipeline/raw_data.h"

#include "field/survey.h"
#include "scene/film.h"

namespace tetrazoom {

void requireRawData(const Scene& scene) {
  for (const Scene* one : scenesOf(scene)) {
    if (one->iteratesInverse())
      throw UsageError("inverse iteration has no orbit for each pixel, so it has no raw data");
    if (one->video.size != scene.video.size)
      throw UsageError("raw data is that of one plane, and this film has panes; take it from their scenes");
  }
}

FrameState leadingStateAt(const Scene& scene, double time) {
  const Moment lead = leadAt(scene, time);
  return Timeline(*lead.scene).at(lead.time);
}

RawFrame rawFrameAt(const Scene& scene, double time, const RawChannels& channels, Run& run) {
  const Activity measuring(run.stats.activities, {kMeasuringIterations});
  return {leadingStateAt(scene, time), channels, run.cancel};
}

}  // namespace tetrazoom
