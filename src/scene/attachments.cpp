#include "scene/attachments.h"

#include "media/artwork.h"
#include "scene/limits.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

/// Room for a logo. A few of them still fit a scene's text.
constexpr size_t kMostInlined = 128 << 10;

struct Attachment {
  fs::path file;
  std::string bytes;
};

Attachment attach(Reading& reading, Node& node, size_t mostInlined) {
  const auto part = [&](const char* key) {
    if (node.find(key) == nullptr) throw BadValue("must be the name of a file");
    return readText(*node.find(key));
  };
  if (node.find("data") != nullptr && mostInlined > 0) {
    const std::optional<std::string> bytes = fromBase64(part("data"));
    if (!bytes) throw BadValue("has damaged data");
    return {part("name"), *bytes};
  }
  const bool isVouchedFor = node.kind == Node::Kind::Map;
  Attachment attachment{absolutePath(reading.locate(isVouchedFor ? part("path") : readText(node)))};
  attachment.bytes = readFile(attachment.file, limits::kAttachmentBytes);
  const std::string digest = digestOf(attachment.bytes);
  if (isVouchedFor && part("digest") != digest) {
    throw BadValue("names " + inQuotes(attachment.file.string()) +
                   ", which has changed since; name the file again to take it as it is now");
  }
  const bool isSmall = attachment.bytes.size() <= mostInlined;
  Node rewritten{.position = node.position};
  rewritten.child(isSmall ? "name" : "path")
      .assign(textNode(isSmall ? attachment.file.filename() : attachment.file));
  rewritten.child(isSmall ? "data" : "digest")
      .assign(textNode(isSmall ? toBase64(attachment.bytes) : digest));
  node.assign(rewritten);
  return attachment;
}

}  // namespace

Value readArtwork(Reading& reading, const ValueSpec& /*spec*/, Node& node) {
  Attachment attachment = attach(reading, node, kMostInlined);
  const std::string name = attachment.file.filename();
  try {
    return std::make_shared<const Artwork>(name, std::move(attachment.bytes));
  } catch (const std::runtime_error& error) {
    throw BadValue(inQuotes(name) + " " + error.what());
  }
}

Value readFont(Reading& reading, const ValueSpec& /*spec*/, Node& node) {
  using namespace std::string_view_literals;
  const std::string name = node.kind == Node::Kind::Map ? "/" : trimmed(readText(node));
  const bool isFile = name.find_first_of("/\\") != std::string::npos ||
                      std::ranges::count(words("ttf otf ttc otc woff woff2"), extensionOf(name)) > 0;
  if (!isFile) return name;
  // Never inlined: few licences let a font be passed on inside a video.
  const Attachment font = attach(reading, node, 0);
  const std::array marks{"\0\1\0\0"sv, "OTTO"sv, "ttcf"sv, "true"sv, "wOFF"sv, "wOF2"sv};
  if (std::ranges::count(marks, std::string_view(font.bytes).substr(0, 4)) == 0)
    throw BadValue(inQuotes(font.file.filename().string()) + " is no TrueType or OpenType font");
  return font.file.string();
}

void forEachAttachedPath(Node& root, const std::function<void(Node&)>& visit) {
  if (root.find("path") != nullptr && root.find("digest") != nullptr && root.key != "overlays")
    return visit(*root.find("path"));
  for (Node& child : root.children) forEachAttachedPath(child, visit);
}

}  // namespace tetrazoom
