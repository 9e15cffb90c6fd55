// Logs each step at which an orbit reaches finer detail than before, for the sums in sums/.
#if defined(TETRAZOOM_TRACE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_TRACE_INL_H
#undef TETRAZOOM_TRACE_INL_H
#else
#define TETRAZOOM_TRACE_INL_H
#endif

#include "fractal/orbit/observer-inl.h"
#include "fractal/sums/summer.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

class Trace : public Observer {
 public:
  struct State {
    /// Squared. It follows the greatest rate so far, but with no corner where that is passed.
    Pack reached;
  };

  Trace(const Launch& launch, size_t /*points*/) : Observer{launch.patch.summing != nullptr} {
    if (launch.patch.summing == nullptr) return;
    summer_ = &Summer::ofThread();
    least_ = static_cast<Real>(std::pow(launch.patch.summing->leastFineness(), 2));
    most_ = static_cast<Real>(std::pow(launch.patch.summing->mostFineness(), 2));
    needsZ_ = summer_->needsPoint();
    points_ = static_cast<Real>(summer_->points->count);
  }

  template <class Visit>
  static HWY_INLINE void visitState(State& lane, Visit& visit) {
    visit(lane.reached);
  }
  HWY_INLINE void start(State& lane, const Center& /*center*/, size_t /*first*/) const {
    lane.reached = least_;
  }

  template <class Map, class Lane>
  HWY_INLINE void observe(const Map& map, Lane& lane, const Mask& on) const {
    const Traced value = map.traced(lane.map);
    const Pack rate = squaredSize(value.rate) / (squaredSize(value.w) + 1);
    const Mask isNew = on & (rate > lane.reached) & (lane.reached < most_) & (lane.point < points_);
    if (!any(isNew)) return;
    const Pack bounded = min(rate, 1e6), excess = bounded - lane.reached, added = excess * excess / bounded;
    lane.reached = select(isNew, lane.reached + added, lane.reached);
    Logger write(summer_->log, isNew & (lane.reached < most_) & (added > lane.reached * kLeastNews));
    write(lane.point, added, lane.reached);
    // Only their ratio counts where they would not fit a float.
    const Pack shrink = kFloatLanes ? Pack(1) : Pack(1e12) / max(abs(value.w.re) + abs(value.w.im), 1e12);
    write(scaled(value.w, shrink), scaled(value.rate, shrink));
    if (needsZ_) write(scaled(map.tracedZ(lane.map), shrink));
    add(write.count);
  }

  template <class Lane>
  HWY_INLINE void resume(const Lane& lane, const Mask& on) const {
    Logger write(summer_->log, on);
    write(lane.point, Pack(-1), Pack(1), ComplexPack(Complex(1)), ComplexPack(Complex(1)));
    add(write.count);
  }
  static HWY_INLINE void finish(const auto& /*map*/, const State& /*lane*/, const SampleWriter& /*write*/) {}

  /// The squared rate up to which steps may be skipped, since none of them would count.
  [[nodiscard]] HWY_INLINE Pack mostSkippedRate(const State& lane) const {
    return select(lane.reached < most_, lane.reached, kInfinity);
  }

 private:
  /// An orbit that settles has endless steps that add next to nothing.
  static constexpr double kLeastNews = 5e-4;

  /// Writes the lanes in a mask to the log's columns, in order.
  struct Logger : Compression {
    HWY_INLINE Logger(Summer::Log& target, const Mask& lanes) : Compression(lanes), log(target) {}
    HWY_INLINE void put(const Pack& pack) { storeTo(pack, log.columns[column++].data() + log.count); }
    HWY_INLINE void put(const ComplexPack& pack) { (*this)(pack.re, pack.im); }
    HWY_INLINE void operator()(const auto&... packs) { (put(packs), ...); }
    Summer::Log& log;
    size_t column = 0;
  };

  HWY_INLINE void add(size_t count) const {
    summer_->log.count += count;
    if (HWY_UNLIKELY(summer_->log.count >= Summer::Log::kBatch)) summer_->drain();
  }

  Summer* summer_ = nullptr;
  Real least_ = 0, most_ = 0, points_ = 0;
  bool needsZ_ = false;
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
