// Renders a film. Each pane of a shot has a renderer of its own, which lives while the shot shows.
#pragma once

#include "pipeline/renderer.h"

namespace tetrazoom {

class FilmRenderer final : public Renderer {
 public:
  FilmRenderer(const Scene& film, Run& run, const Demand& demand);
  [[nodiscard]] size_t leastBytes() override;

 private:
  struct Panes;

  std::unique_ptr<Frame> expose(double time) override;
  /// `only` is on the shot's own clock.
  [[nodiscard]] Demand demandOfPanes(std::optional<double> only) const;
  /// For each frame in flight, beside what the caller and the panes need.
  [[nodiscard]] size_t frameBytes() const;
  /// Those of the shots at that time. It lets go of the shots that no frame in flight can show.
  std::vector<std::shared_ptr<Panes>> panesOf(const std::vector<size_t>& shots, double time);

  Demand demand_;
  std::optional<MemoryClaim> claim_;
  std::mutex mutex_;
  std::map<size_t, std::shared_ptr<Panes>> live_;
};

}  // namespace tetrazoom
