// Stated limits on a scene. Each is far above real use; input beyond one is refused before any work.
#pragma once

#include <cstddef>
#include <cstdint>

namespace tetrazoom::limits {

inline constexpr size_t kFileBytes = 2 << 20;
inline constexpr size_t kNesting = 32;
inline constexpr size_t kAliases = 10000;
/// Values and their text, counted after aliases are expanded.
inline constexpr size_t kValues = 200000;
inline constexpr size_t kExpandedBytes = 8 << 20;
inline constexpr size_t kDigits = 125000;
/// The least radius is 10 to the minus this.
inline constexpr int kDepth = 100000;
inline constexpr int kSide = 65536;
inline constexpr int64_t kPixels = int64_t{1} << 30;
/// A video's frames are held whole.
inline constexpr int kVideoSide = 8192;
/// So is a landscape's picture.
inline constexpr int64_t kLandscapePixels = int64_t{1} << 26;
/// In degrees.
inline constexpr double kTilt = 75;
inline constexpr int64_t kFrames = 10'000'000;
inline constexpr int64_t kIterations = 1'000'000'000'000;
/// `iterations: auto` tries no more, since orbits that never end would pay for all of them.
inline constexpr int64_t kAutoIterations = 10'000'000;
/// The greatest bailout is 10 to this power.
inline constexpr double kBailoutDigits = 1e6;
inline constexpr int kSamples = 256;
inline constexpr int kHistory = 1000;
inline constexpr size_t kDegree = 32;
inline constexpr size_t kParameters = 32;
/// Each takes time and memory for every sample.
inline constexpr size_t kLayers = 12;
inline constexpr size_t kOverlays = 1000;
/// An image or a font.
inline constexpr size_t kAttachmentBytes = 64 << 20;
/// Of a film with all the films in it; each pane counts.
inline constexpr size_t kShots = 1000;
inline constexpr size_t kPanes = 9;
/// Films within films, with the outermost.
inline constexpr size_t kFilmNesting = 4;
inline constexpr size_t kReactions = 100;
/// The longest `attack` of one, in seconds.
inline constexpr double kAttack = 4;
inline constexpr size_t kVariations = 1000;
inline constexpr size_t kReportedErrors = 100;

}  // namespace tetrazoom::limits
