// Reading one mapping of a scene, so that every fault is reported and no key is ever ignored.
#pragma once

#include <functional>

#include "scene/keys.h"
#include "scene/scene.h"

namespace tetrazoom {

/// What the readers of all sections share.
struct Reading {
  void fail(const Position& position, std::string message);
  /// A file that the scene names. Throws BadValue if it is missing or out of bounds.
  [[nodiscard]] fs::path locate(const std::string& name) const;

  const LoadOptions& options;
  fs::path folder;
  std::vector<Diagnostic> errors;
  Scene scene;
  /// False while the formula is unknown, so that its absence causes no further errors.
  bool knowsFormula = false;
};

class Section {
 public:
  /// Reports keys that `name` does not have. `node` may be null.
  Section(Reading& reading, Node* node, std::string name);

  [[nodiscard]] Node* find(std::string_view key) const {
    return node_ == nullptr ? nullptr : node_->find(key);
  }
  [[nodiscard]] bool has(std::string_view key) const { return find(key) != nullptr; }
  /// Of the key's value, or else of the section.
  [[nodiscard]] Position positionOf(std::string_view key) const;

  /// Calls `take` if the key is there, and reports what it throws. Returns whether it was taken.
  bool read(std::string_view key, const std::function<void(Node&)>& take) const;
  template <class Choice>
  bool choose(std::string_view key, Choice& choice) const {
    return read(key, [&](const Node& node) {
      choice = static_cast<Choice>(readChoice(node, findKey(name_, key)->choices));
    });
  }
  /// Reports each of `keys` that is there although it does not apply; `rule` says where it does.
  void onlyIf(bool applies, std::initializer_list<std::string_view> keys, const std::string& rule) const;

 private:
  Reading& reading_;
  Node* node_;
  std::string name_;
};

/// The items of a list that has from `least` to `most`. Throws BadValue.
std::vector<Node>& itemsOf(Node& node, size_t least, size_t most);

void readFractal(Reading& reading, const Section& section);
void readColor(Reading& reading, const Section& section);
void readKeyframes(Reading& reading, Node& list);
void readOverlays(Reading& reading, Node& list);
void readVideo(Reading& reading, const Section& section);
void readAudio(Reading& reading, Node& node);

/// Also rewrites a palette that comes from a file as its list of colours.
Palette readPalette(Reading& reading, Node& node);
/// The keys that both `fractal` and a keyframe may have.
void readOrbitTracks(Reading& reading, const Section& section, double time, Ease ease, Tracks& tracks);
/// Appends a key, unless the track already has one at that time.
template <class Value>
void addKey(Track<Value>& track, double time, Value value, Ease ease) {
  if (!track.empty() && track.back().time == time)
    throw BadValue("is already set at this time; use a later time and 'ease: hold' for a cut");
  track.push_back({time, std::move(value), ease});
}

}  // namespace tetrazoom
