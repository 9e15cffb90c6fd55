// What a scene takes from its sound. It becomes part of the scene's text, as `heard`, so that the text alone
// decides the pixels.
#pragma once

#include <functional>

#include "media/sound.h"
#include "music/music.h"
#include "scene/node.h"

namespace tetrazoom {

struct Audio : Sound {
  /// The scene's `audio` value, and where it names the file.
  Node node;
  Position position;
  GridOverrides overrides;
  /// Why the file may not be read, if it may not.
  std::string fault;
};

/// Its times are the film's. It listens only for what it has not been told. Faults throw BadValue.
class Hearing {
 public:
  Hearing() = default;
  /// `told` is the scene's `heard`, or null. It is ignored if it was made for another `audio`.
  Hearing(std::optional<Audio> audio, const Node* told);

  /// For a scene whose clock starts so many seconds into the film. It has been told nothing.
  [[nodiscard]] Hearing laterBy(double seconds) const;

  /// It is empty if the sound has no beat.
  const BeatGrid& grid();
  /// Throws rather than give an empty one.
  const BeatGrid& beats();
  /// The first seconds of one of kLevelNames.
  Music::Level level(const std::string& name, double seconds);
  [[nodiscard]] std::vector<MusicSection> sections() const;
  /// Until the sound ends.
  [[nodiscard]] double seconds() const;

  /// A time in seconds, or as `beat 32`, `bar 9`, `bar 9 beat 3`, or `8 bars` after the first.
  double readMoment(const Node& node);
  /// Seconds, or as `2 beats` or `1 bar` at the usual tempo.
  double readLength(const Node& node);

  /// The `heard` that has all that was asked so far; nothing if nothing was.
  [[nodiscard]] std::optional<Node> record() const;
  /// Whether the file is there, but is no longer the one that `told` was made from.
  [[nodiscard]] bool isOfAnotherSound() const;

 private:
  void take(const Node& told);
  [[nodiscard]] std::shared_ptr<const Music> music() const;

  std::optional<Audio> audio_;
  /// The `audio` and the digest of the file that it was told of.
  std::string source_, digest_;
  std::optional<BeatGrid> toldGrid_, grid_;
  std::map<std::string, Music::Level> toldLevels_, levels_;
};

}  // namespace tetrazoom
