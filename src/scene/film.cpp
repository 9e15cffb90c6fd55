#include "scene/film.h"

namespace tetrazoom {
namespace {

/// From 0 to 1 as `done` goes to `length`, without a jolt at either end.
double rise(double done, int64_t length) {
  const double x = length > 0 ? std::clamp(done / static_cast<double>(length), 0.0, 1.0) : 1;
  return x * x * (3 - 2 * x);
}

}  // namespace

std::vector<Showing> shotsAt(const Scene& film, double time) {
  const VideoSettings& video = film.video;
  // A frame of the film is exactly a frame of the scene, wherever the shot is put.
  double frame = time * video.fps.value();
  const bool isFrame = std::abs(frame - std::round(frame)) < 1e-6;
  if (isFrame) frame = std::round(frame);
  const auto showing = [&](size_t index, double share) {
    const Shot& shot = film.shots[index];
    const double done = frame - static_cast<double>(shot.first),
                 own = done + static_cast<double>(shot.skipped);
    return Showing{index, isFrame ? video.timeOf(std::llround(own)) : own / video.fps.value(), share,
                   rise(done, shot.fadeIn) * rise(static_cast<double>(shot.frames - 1) - done, shot.fadeOut)};
  };
  const auto next =
      std::upper_bound(film.shots.begin() + 1, film.shots.end(), frame,
                       [](double at, const Shot& shot) { return at < static_cast<double>(shot.first); });
  const auto latest = static_cast<size_t>(next - film.shots.begin()) - 1;
  const double share = rise(frame - static_cast<double>(next[-1].first), next[-1].dissolve);
  std::vector<Showing> shown;
  if (share > 0) shown.push_back(showing(latest, share));
  if (share < 1) shown.insert(share < 0.5 ? shown.begin() : shown.end(), showing(latest - 1, 1 - share));
  return shown;
}

std::vector<Rectangle> panesIn(Size frame, size_t count) {
  const auto total = static_cast<int>(count);
  const auto rowsOf = [&](int columns) { return (total + columns - 1) / columns; };
  const auto sideOf = [&](int columns) {
    return std::min(1.0 * frame.width / columns, 1.0 * frame.height / rowsOf(columns));
  };
  int columns = total;
  for (int fewer = total - 1; fewer > 0; --fewer) {
    if (sideOf(fewer) > sideOf(columns)) columns = fewer;
  }
  const int gap = 2 * (std::min(frame.width, frame.height) / 360);
  // The start and the length of one of so many parts.
  const auto part = [&](int length, int index, int parts) {
    const int start = std::min((length + gap) * index / parts, length - 1);
    return std::pair(start, std::max((length + gap) * (index + 1) / parts - gap - start, 1));
  };
  std::vector<Rectangle> panes;
  for (int k = 0; k < total; ++k) {
    const int row = k / columns;
    const auto [left, width] = part(frame.width, k % columns, std::min(columns, total - row * columns));
    const auto [top, height] = part(frame.height, row, rowsOf(columns));
    panes.push_back({left, top, {width, height}});
  }
  return panes;
}

Moment leadAt(const Scene& scene, double time) {
  Moment lead{&scene, time, scene.video.size};
  while (lead.scene->isFilm()) {
    const Showing showing = shotsAt(*lead.scene, lead.time).front();
    const Shot& shot = lead.scene->shots[showing.shot];
    lead = {shot.panes.front().get(), showing.time, panesIn(lead.size, shot.panes.size()).front().size};
  }
  return lead;
}

std::vector<const Scene*> scenesOf(const Scene& scene) {
  if (!scene.isFilm()) return {&scene};
  std::vector<const Scene*> scenes;
  for (const Shot& shot : scene.shots) {
    for (const auto& pane : shot.panes) std::ranges::copy(scenesOf(*pane), std::back_inserter(scenes));
  }
  return scenes;
}

void changeScenesOf(Scene& scene, const std::function<void(Scene&)>& change) {
  if (!scene.isFilm()) return change(scene);
  for (Shot& shot : scene.shots) {
    for (std::shared_ptr<const Scene>& pane : shot.panes) {
      const auto copy = std::make_shared<Scene>(*pane);
      changeScenesOf(*copy, change);
      pane = copy;
    }
  }
}

size_t leadingOrbitOf(const Scene& leader) {
  const auto isOrbit = [](const Values& overlay) { return overlay.is(keys::kType, "orbit"); };
  return std::ranges::find_if(leader.overlays, isOrbit) - leader.overlays.begin();
}

}  // namespace tetrazoom
