#include "studio/side_effects.h"

#include "studio/formula_edits.h"
#include "studio/keyframe_edits.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// One thing that a scene says.
struct Fact {
  std::string name, value;
  /// The value is short enough to quote.
  bool isPlain = false;
};
using Facts = std::map<std::string, Fact>;

std::string lastWordOf(const std::string& path) {
  return replaced(path.substr(path.rfind('.') + 1), "_", " ");
}

void addValues(const Node* section, const std::string& path, Facts& facts) {
  if (section == nullptr) return;
  for (const Node& child : section->children) {
    const std::string own = path + "." + child.key, value = flowText(child);
    // An overlay's name is written down for its keyframes, and changes nothing.
    if (child.key == "name") continue;
    if (child.key == "parameters") {
      addValues(&child, own, facts);
    } else {
      facts[own] = {lastWordOf(own), value, child.kind == Node::Kind::Text && value.size() < 30};
    }
  }
}

Facts factsOf(YamlEditor& editor) {
  spellOutFractal(editor);
  spellOutAudio(editor);
  Facts facts;
  for (const char* section : {"fractal", "color", "video", "audio"})
    addValues(editor.find(section), section, facts);
  for (size_t k = 0; const Node* reaction = editor.find(formatted("react.%zu.key", k)); ++k)
    facts["react." + reaction->text] = {"the reaction of " + lastWordOf(reaction->text), ""};
  for (const std::string& lane : keyedLanes(editor)) {
    const std::vector<KeyText> keys = keyTextsOf(editor, lane);
    Fact& fact = facts["keys." + lane];
    fact.name =
        keys.size() > 1 ? nameOfLane(lane) : (lane == kCamera ? "the camera's place" : lastWordOf(lane));
    for (const KeyText& key : keys) fact.value += formatted("%.3f", key.time) + key.ease + key.values;
  }
  return facts;
}

/// Overlays have no names, and only ever go or lose keys unasked. So each is matched with the next of its
/// type.
void addOverlays(const YamlEditor& before, const YamlEditor& after, const Targets& targets, Facts& old,
                 Facts& now) {
  const auto typeOf = [](const Node* overlay) {
    return overlay == nullptr || overlay->find("type") == nullptr ? "" : overlay->find("type")->text;
  };
  size_t next = 0;
  for (size_t k = 0; const Node* overlay = before.find(formatted("overlays.%zu", k)); ++k) {
    const std::string path = formatted("overlays.%zu", k);
    const Node* match = after.find(formatted("overlays.%zu", next));
    if (targets.contains(path) || typeOf(match) != typeOf(overlay)) {
      old[path] = {"the " + typeOf(overlay) + " overlay", ""};
      continue;
    }
    addValues(overlay, path, old);
    addValues(match, path, now);
    ++next;
  }
}

}  // namespace

std::string nameOfLane(const std::string& lane) {
  return lane == kCamera ? "the camera's flight"
                         : "the animation of " +
                               (lane.starts_with(kLayerPrefix) || lane.starts_with(kOverlayPrefix)
                                    ? ownerOfTrack(lane) + "'s "
                                    : "") +
                               lastWordOf(lane);
}

SideEffects::SideEffects(YamlEditor before, YamlEditor after, const Targets& targets) {
  Facts old = factsOf(before), now = factsOf(after);
  addOverlays(before, after, targets, old, now);
  const auto isTarget = [&](const std::string& path) {
    return std::ranges::any_of(
        targets, [&](const std::string& target) { return path == target || path.starts_with(target + "."); });
  };
  const auto add = [](std::vector<std::string>& names, const std::string& name) {
    if (std::ranges::count(names, name) == 0) names.push_back(name);
  };
  for (const auto& [path, fact] : old) {
    if (!isTarget(path) && !now.contains(path)) add(removed, fact.name);
  }
  for (const auto& [path, fact] : now) {
    if (!isTarget(path) && (!old.contains(path) || old.at(path).value != fact.value))
      add(changed, fact.isPlain ? fact.name + " to " + fact.value : fact.name);
  }
}

std::vector<std::string> SideEffects::sentences() const {
  std::vector<std::string> all;
  if (!removed.empty()) all.push_back("That removed " + listed(removed) + ".");
  if (!changed.empty()) all.push_back("It also set " + listed(changed) + ".");
  return all;
}

}  // namespace tetrazoom
