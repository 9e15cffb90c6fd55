#include "scene/carried.h"

#include "scene/attachments.h"
#include "scene/limits.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

constexpr std::string_view kMark = "# tetrazoom scene", kDigestMark = " with digest ";

/// Some formats drop the white space at the end of a text.
std::string shortDigestOf(std::string_view text) { return digestOf(trimmed(text)).substr(0, 16); }

std::string textAsSeenFrom(const Scene& scene, const fs::path& folder) {
  const auto relative = [&](const fs::path& file) {
    return (fs::weakly_canonical(file.parent_path()) / file.filename()).lexically_relative(folder).string();
  };
  std::string text = scene.silentText;
  if (text.find("path: ") != std::string::npos && text.size() <= limits::kFileBytes) {
    std::vector<Diagnostic> none;
    Node root = parseYaml(text, scene.file, none);
    forEachAttachedPath(root, [&](Node& path) { path.text = relative(path.text); });
    text = canonicalText(root);
  }
  if (!scene.audio) return text;
  Node audio = scene.audio->node;
  (audio.kind == Node::Kind::Map ? audio.child("file") : audio).text = relative(scene.audio->file);
  return "audio: " + flowText(audio) + "\n" + text;
}

bool isWhole(const std::string& head, const std::string& text) {
  if (head.find(kDigestMark) != std::string::npos)
    return head.find(std::string(kDigestMark) + shortDigestOf(text) + " at time ") == kMark.size();
  // Release 0.1.0 wrote no digest. Its keys are sorted, so only `video`, a mapping on one line, can follow.
  const size_t version = text.rfind("\nversion: 1");
  if (version == std::string::npos) return false;
  const std::string end = trimmed(text.substr(version));
  return end == "version: 1" || end.ends_with('}') || end.ends_with("video: null");
}

}  // namespace

std::string carriedText(const Scene& scene, const fs::path& output, double time) {
  const std::string text = textAsSeenFrom(scene, fs::weakly_canonical(fs::absolute(output)).parent_path());
  return std::string(kMark) + std::string(kDigestMark) + shortDigestOf(text) +
         formatted(" at time %.17g\n", time) + text;
}

CarriedScene readCarried(const std::string& metadata, const fs::path& file) {
  if (!metadata.starts_with(kMark)) {
    throw UsageError(file.string() +
                     " carries no scene: tetrazoom did not make it or left the scene out, or another program "
                     "removed its metadata");
  }
  const size_t headSize = std::min(metadata.find('\n'), metadata.size());
  const std::string head = metadata.substr(0, headSize);
  if (!isWhole(head, metadata.substr(headSize)))
    throw UsageError("the scene that " + file.string() + " carries is damaged: it was cut short or changed");
  return {metadata, toNumber(words(head).back()).value_or(0)};
}

}  // namespace tetrazoom
