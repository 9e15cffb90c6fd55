// One moment of a scene that is no film.
#pragma once

#include "paint/exposure.h"
#include "paint/grade.h"
#include "paint/landscape/landscape.h"
#include "pipeline/frame.h"

namespace tetrazoom {

class FractalFrame final : public Frame {
 public:
  /// What its bloom takes, at any moment of the scene.
  static size_t bloomBytesOf(const Scene& scene);

  FractalFrame(Run& run, const Timeline& timeline, FrameState state)
      : Frame(run, state.view.size), timeline_(timeline), state_(std::move(state)), grade_(state_.values) {}
  [[nodiscard]] std::vector<Backdrop> backdrops() const override;

  /// It is given one of the two.
  std::unique_ptr<Exposure> exposure;
  std::unique_ptr<Landscape> landscape;
  /// The part of the way through a picture at which painting starts.
  double start = 0;

 private:
  void lightPicture(Rows rows, const Take& take) override;
  void expose(const Block& block, Light* pixels) {
    landscape ? landscape->paint(block, pixels) : exposure->paint(block, pixels);
  }
  /// Paints the whole frame for its bloom.
  void gatherBloom();
  [[nodiscard]] Light* keptLightOf(const Block& block);

  const Timeline& timeline_;
  FrameState state_;
  Grade grade_;
  std::unique_ptr<Bloom> bloom_;
  /// What gatherBloom() painted, block by block. A frame that is too large for that is painted twice.
  RawVector<std::array<float, 4>> light_;
};

}  // namespace tetrazoom
