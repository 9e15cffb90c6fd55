// What an edit did besides what was asked. It is found by comparing the scene before and after, so no kind of
// edit can forget to tell.
#pragma once

#include <set>

#include "scene/yaml_editor.h"

namespace tetrazoom {

/// What the user meant to change, each as a path such as `color.span` or `overlays.2`, or as `keys.LANE`.
using Targets = std::set<std::string>;

struct SideEffects {
  SideEffects(YamlEditor before, YamlEditor after, const Targets& targets);
  /// A sentence for each list that is not empty.
  [[nodiscard]] std::vector<std::string> sentences() const;

  /// In the user's words.
  std::vector<std::string> removed, changed;
};

/// As "the animation of k".
std::string nameOfLane(const std::string& lane);

}  // namespace tetrazoom
