// One moment of a film: the frames of its panes, side by side and over each other.
#pragma once

#include "pipeline/frame.h"
#include "scene/film.h"

namespace tetrazoom {

class FilmFrame final : public Frame {
 public:
  struct Part {
    /// Keeps the frame's renderer alive.
    std::shared_ptr<void> maker;
    std::unique_ptr<Frame> frame;
    Rectangle place;
    Showing showing;
  };

  /// Beside what its parts take.
  static size_t bytesFor(Size size);

  using Frame::Frame;
  [[nodiscard]] std::vector<Backdrop> backdrops() const override;

  /// Those of the stronger shot first.
  std::vector<Part> parts;

 private:
  void lightPicture(Rows rows, const Take& take) override;
  /// Adds the part's share of some rows to `sum`, which has those rows of the whole frame.
  void add(const Part& part, Rows rows, std::vector<Light>& sum) const;
};

}  // namespace tetrazoom
