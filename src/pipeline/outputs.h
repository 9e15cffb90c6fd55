// Rendering to files. Each appears under its name only when it is whole.
#pragma once

#include "media/video_file.h"
#include "pipeline/frame_graph.h"
#include "pipeline/renderer.h"

namespace tetrazoom {

/// The container that a file's extension names; for a pipe without one, YUV4MPEG. Throws UsageError if it
/// names none.
std::string containerOf(const fs::path& file);
/// What encoding the scene's video asks of the memory budget.
Renderer::Demand videoDemand(const Scene& scene, const RunOptions& options);
/// The scene's video as the file `name`, with its sound and the scene's text; the bytes go to `path`.
VideoTarget videoTarget(const Scene& scene, Excerpt excerpt, const fs::path& path, const fs::path& name,
                        const Run& run);
void encodeFrames(Renderer& renderer, const VideoTarget& target);

/// Only YUV4MPEG goes into a pipe.
void writeVideo(const Scene& scene, Excerpt excerpt, const fs::path& file, Run& run);
/// `pattern` has one `%d` or `%05d` for the frame's index.
void writeFrames(const Scene& scene, FrameRange range, const std::string& pattern, Run& run);
/// Throws now what writing an image of this size would throw after the work.
void requireImage(const fs::path& file, Size size, bool hasAlpha = false);
struct RawContent {
  /// As `--channels` names them.
  std::string channels;
  /// The picture comes first, as R, G, B and any A.
  bool withPicture = false;
};
void requireRaw(const Scene& scene, const fs::path& file, const RawContent& content);
/// The last folder of a path, for frames that are yet to come.
void makeFolderFor(const std::string& pattern);
/// With `laterName`, the scene that it carries names its files as seen from there.
void writeStill(const Scene& scene, double time, const fs::path& file, Run& run,
                const fs::path& laterName = {});
void writeRaw(const Scene& scene, double time, const fs::path& file, const RawContent& content, Run& run);
void writeRawFrames(const Scene& scene, FrameRange range, const std::string& pattern,
                    const RawContent& content, Run& run);
struct SheetCell {
  std::shared_ptr<const Scene> scene;
  double time;
  std::string label;
};
/// Each is shown with at most `side` pixels across.
void writeSheet(const std::vector<SheetCell>& cells, int side, const fs::path& file, Run& run);
/// `count` frames from the first to the last.
void writeSheet(const Scene& scene, int count, const fs::path& file, Run& run);
void writeBitmap(const Bitmap& bitmap, const fs::path& file, Run& run);

/// What `file` carries of the scene: all of it, or with a note nothing, if that is more than `room` bytes.
std::string metadataFor(const Scene& scene, double time, const fs::path& file, size_t room, const Run& run);

/// `pattern` with the index in place of its `%d`; nothing if it has none.
std::optional<std::string> frameName(const std::string& pattern, int64_t index);
/// Whether an output is a pattern for images, and no video.
inline bool namesFrames(const std::string& output) {
  return frameName(output, 0) && defaultCodec(extensionOf(output)) == nullptr;
}

}  // namespace tetrazoom
