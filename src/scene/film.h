// What a film shows when, and where.
#pragma once

#include "scene/scene.h"

namespace tetrazoom {

/// A shot at one moment.
struct Showing {
  size_t shot;
  /// On the clock of its scenes.
  double time;
  /// Its part in a dissolve, and what a fade leaves of it, as the eye sees that.
  double share, brightness;
};

/// One shot, or two in a dissolve, of which the one with the greater share is first.
std::vector<Showing> shotsAt(const Scene& film, double time);
/// In reading order, and as near to squares as they can be.
std::vector<Rectangle> panesIn(Size frame, size_t count);

/// A scene that is no film, at one of its moments.
struct Moment {
  const Scene* scene;
  double time;
  /// Of its pane, which is at the top left of the frame.
  Size size;
};
/// The scene itself, or what stands for a film at that time: the first pane of the shot that shows most.
Moment leadAt(const Scene& scene, double time);

/// The scene itself, or all in a film that are no films.
std::vector<const Scene*> scenesOf(const Scene& scene);
/// Changes copies of those.
void changeScenesOf(Scene& scene, const std::function<void(Scene&)>& change);

/// The orbit overlay whose c a parameter plane gives to linked panes; without a `from`, that is its centre.
size_t leadingOrbitOf(const Scene& leader);

}  // namespace tetrazoom
