// Takes the steps that the lanes log, and adds up each sum for each point.
#pragma once

#include "fractal/orbit/launch.h"

namespace tetrazoom {

class Summer {
 public:
  /// Steps that wait to be added. There is room for a pack beyond the batch.
  struct Log {
    static constexpr size_t kBatch = 256;
    enum Column : uint8_t {
      kIndex,     ///< Into the points.
      kAdded,     ///< To the squared fineness. If it is negative, the orbit gives a sample here.
      kFineness,  ///< Squared, after the step.
      kWRe,
      kWIm,
      kRateRe,
      kRateIm,
      kZRe,  ///< Only if it needsPoint().
      kZIm,
      kColumns
    };
    using Floats = std::array<float, kBatch + kVectorPadding + 16>;
    alignas(64) std::array<Floats, kColumns> columns{};
    size_t count = 0;
  };

  static Summer& ofThread();

  /// For one run of a kernel. The arguments must last until finish().
  void begin(const Launch& run, const Points& all);
  [[nodiscard]] bool needsPoint() const { return needsPoint_; }
  /// Adds what the log has, and empties it.
  void drain();
  /// Gives the run's samples, from `first` on, their sums.
  void finish(Samples& samples, size_t first);

  Log log;
  const Launch* launch = nullptr;
  const Points* points = nullptr;

 private:
  void add(const SumParts* parts, const uint32_t* indices, size_t first, size_t end);

  bool needsPoint_ = false;
  /// For each column that Samples has, and each point.
  std::vector<SumParts> totals_;
  /// In a sweep: the points that gave a sample and went on, in order, and their totals then.
  std::vector<size_t> passed_;
  std::vector<SumParts> passedTotals_;
};

}  // namespace tetrazoom
