#include "pipeline/film_renderer.h"

#include "pipeline/film_frame.h"
#include "scene/film.h"

namespace tetrazoom {
namespace {

/// The most of any sum over a shot and the one that it dissolves from.
size_t mostAtOnce(const Scene& film, const std::function<size_t(size_t)>& ofShot) {
  size_t most = 0, before = 0;
  for (size_t k = 0; k < film.shots.size(); ++k) {
    const size_t own = ofShot(k);
    most = std::max(most, own + (film.shots[k].dissolve > 0 ? before : 0));
    before = own;
  }
  return most;
}

}  // namespace

struct FilmRenderer::Panes {
  /// Any number of threads may ask.
  void start(const Scene& film, size_t shot, Run& run, const Demand& demand) {
    const std::scoped_lock lock(mutex);
    const auto& given = film.shots[shot].panes;
    if (renderers.size() == given.size()) return;
    renderers.clear();
    scenes.clear();
    places = panesIn(film.video.size, given.size());
    // The film may have been made smaller, or a still, since it was read.
    for (size_t k = 0; k < given.size(); ++k) {
      VideoSettings& video = scenes.emplace_back(*given[k]).video;
      video.size = places[k].size;
      if (film.video.frames == 1) video.frames = 1;
    }
    for (const Scene& scene : scenes) renderers.push_back(Renderer::of(scene, run, demand));
  }

  std::mutex mutex;
  std::vector<Rectangle> places;
  std::vector<Scene> scenes;
  std::vector<std::unique_ptr<Renderer>> renderers;
};

FilmRenderer::FilmRenderer(const Scene& film, Run& run, const Demand& demand)
    : Renderer(film, run, demand), demand_(demand) {
  demand_.sharers = std::max<size_t>(demand.sharers, 1) *
                    mostAtOnce(film, [&](size_t shot) { return film.shots[shot].panes.size(); });
  // A fault in a late shot's font should not wait for it.
  for (const Scene* scene : demand.only ? std::vector<const Scene*>() : scenesOf(film)) requireFonts(*scene);
  if (memoryBudget() == 0 || demand.isClaimed) return;
  const size_t others = kProgramBytes + claimedMemory();
  requireBudget(others + demand.fixed + demand.perFrame + leastBytes(), "for this film: ");
  claim_.emplace(demand.fixed + demand.perFrame + frameBytes());
}

size_t FilmRenderer::frameBytes() const {
  return overlays_.bytes() + FilmFrame::bytesFor(scene().video.size);
}

Renderer::Demand FilmRenderer::demandOfPanes(std::optional<double> only) const {
  return {.only = only,
          .isClaimed = demand_.isClaimed,
          .isHasty = demand_.isHasty,
          .isLossy = demand_.isLossy,
          .sharers = demand_.sharers};
}

size_t FilmRenderer::leastBytes() {
  const std::vector<Showing> shown = demand_.only ? shotsAt(scene(), *demand_.only) : std::vector<Showing>();
  return frameBytes() + mostAtOnce(scene(), [&](size_t shot) {
           const auto showing = std::ranges::find(shown, shot, &Showing::shot);
           size_t bytes = 0;
           if (demand_.only && showing == shown.end()) return bytes;
           Demand trial = demandOfPanes(demand_.only ? std::optional(showing->time) : std::nullopt);
           trial.isClaimed = true;
           Panes panes;
           panes.start(scene(), shot, run_, trial);
           for (const auto& renderer : panes.renderers) bytes += renderer->leastBytes();
           return bytes;
         });
}

std::vector<std::shared_ptr<FilmRenderer::Panes>> FilmRenderer::panesOf(const std::vector<size_t>& shots,
                                                                        double time) {
  const std::scoped_lock lock(mutex_);
  const int64_t frame = scene().video.framesIn(time), reach = static_cast<int64_t>(inFlight_) - 1;
  std::erase_if(live_, [&](const auto& entry) {
    const Shot& shot = scene().shots[entry.first];
    return std::ranges::count(shots, entry.first) == 0 &&
           (frame + reach < shot.first || frame - reach >= shot.end());
  });
  std::vector<std::shared_ptr<Panes>> all;
  all.reserve(shots.size());
  for (const size_t shot : shots)
    all.push_back(live_.try_emplace(shot, std::make_shared<Panes>()).first->second);
  return all;
}

std::unique_ptr<Frame> FilmRenderer::expose(double time) {
  const std::vector<Showing> shown = shotsAt(scene(), time);
  std::vector<size_t> shots(shown.size());
  std::ranges::transform(shown, shots.begin(), &Showing::shot);
  const std::vector<std::shared_ptr<Panes>> all = panesOf(shots, time);
  auto frame = std::make_unique<FilmFrame>(run_, scene().video.size);
  for (size_t k = 0; k < shown.size(); ++k) {
    Panes& panes = *all[k];
    panes.start(scene(), shots[k], run_,
                demandOfPanes(demand_.only ? std::optional(shown[k].time) : std::nullopt));
    for (size_t pane = 0; pane < panes.renderers.size(); ++pane)
      frame->parts.push_back(
          {all[k], panes.renderers[pane]->shoot(shown[k].time), panes.places[pane], shown[k]});
  }
  return frame;
}

}  // namespace tetrazoom
