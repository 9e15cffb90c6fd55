// One moment of a scene or a film, painted whole or a strip at a time.
#pragma once

#include "media/picture.h"
#include "overlay/overlays.h"
#include "paint/block.h"
#include "pipeline/run.h"

namespace tetrazoom {

class Frame {
 public:
  /// Some rows of the frame, from a multiple of Block::kHeight.
  struct Rows {
    int top, count;
    /// Light above white is kept.
    bool keepsHeadroom;
    /// Each pixel's fourth channel is its opacity.
    bool hasOpacity;
  };
  /// Gets each block with its pixels, which it may change. Several threads call it at once.
  using Take = std::function<void(const Block&, Light*)>;

  Frame(Run& run, Size size) : run_(run), size_(size) {}
  virtual ~Frame() = default;

  /// Fills `picture` with the frame's rows from `top`, a multiple of Block::kHeight.
  void paint(Picture& picture, int top);
  /// The same rows as Picture::interleaved() has them.
  [[nodiscard]] std::vector<uint8_t> interleaved(PictureFormat format, int top, int rows);
  /// With the overlays.
  void light(Rows rows, const Take& take);
  /// The planes that it shows in its first pane, the strongest first. They last as long as the frame.
  [[nodiscard]] virtual std::vector<Backdrop> backdrops() const = 0;
  void addOverlays(const Overlays& overlays, double time);

 protected:
  virtual void lightPicture(Rows rows, const Take& take) = 0;
  /// Calls `visit` for the blocks of so many rows, in parallel, each with room for its pixels. It starts at
  /// the part `start` of the way through them.
  void forEachBlock(int top, int rows, double start, const Take& visit) const;

  Run& run_;
  const Size size_;

 private:
  std::optional<Drawing> drawing_;
};

inline size_t blocksAcross(Size size) { return (size.width + Block::kWidth - 1) / Block::kWidth; }

}  // namespace tetrazoom
