// Moler's cycle test: each iterate is compared with the `history` before it, and the period is the
// least lag within the tolerance. For maps whose lanes hold v = Log z.
#if defined(TETRAZOOM_CYCLE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_CYCLE_INL_H
#undef TETRAZOOM_CYCLE_INL_H
#else
#define TETRAZOOM_CYCLE_INL_H
#endif

#include "fractal/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

template <class Map>
class CycleOrbit {
 public:
  static constexpr size_t kBurst = 32;
  static constexpr bool kJoinsLate = true;
  static constexpr double kLargestLevel = 709.782712893384;  // Of a double.

  /// `value` is the logarithm of the next iterate, number steps + 1.
  struct Lane {
    Pack point, steps, period;
    ComplexPack value, parameter;
    // An orbit that repeats exactly, and has no match within `history` more steps, never will.
    Pack limit, savedAt;
    ComplexPack saved;
  };

  template <class Visit>
  static HWY_INLINE void results(Lane& lane, Visit& visit) {
    visit(lane.point, lane.steps, lane.period, lane.limit);
  }
  template <class Visit>
  static HWY_INLINE void state(Lane& lane, Visit& visit) {
    results(lane, visit);
    visit(lane.value, lane.parameter, lane.savedAt, lane.saved);
  }

  explicit CycleOrbit(const Launch& launch)
      : launch_(launch),
        history_(launch.rule->history),
        tolerance_(launch.rule->tolerance),
        iterations_(launch.patch.iterations) {}

  /// A ring of real parts, one of imaginary parts, and one of keys, four to a column.
  [[nodiscard]] size_t memory() const { return 2 * history_ + (history_ + 3) / 4; }

  HWY_INLINE void start(Lane& lane, const ComplexPack& position, Columns memory) const {
    for (size_t slot = 0; slot < history_; ++slot) store(kInfinity, memory[slot]);
    lane.parameter = Map::template parameterAt<false>(launch_, position).value;
    lane.value = lane.parameter;
    if (launch_.rule->plane == Plane::Dynamic) {
      lane.value = lane.parameter * mulAdd(position, launch_.patch.step.narrow(), launch_.point.narrow());
    }
    lane.steps = lane.period = lane.savedAt = 0;
    lane.limit = iterations_;
    lane.saved = lane.value;
  }

  [[nodiscard]] HWY_INLINE Mask running(const Lane& lane) const {
    return equal(lane.period, 0) & (lane.value.re <= kLargestLevel) & (lane.steps < lane.limit);
  }

  HWY_INLINE void step(Lane& lane, const Mask& on, Columns memory, size_t clock) const {
    const ComplexPack z = exp(lane.value);
    const size_t now = clock % history_;
    const Mask suspects = on & sharesKey(z, memory.from(2 * history_), now);
    TETRAZOOM_EACH_VECTOR {
      if (hn::AllFalse(Reals(), suspects.v[k])) continue;
      const Columns lanes = memory.row(k * kVectorLanes);
      Vector period = lane.period.v[k], lag = hn::Set(Reals(), static_cast<double>(history_));
      for (size_t left = history_, slot = now; left > 0; --left, slot = slot + 1 == history_ ? 0 : slot + 1) {
        const Vector x = z.re.v[k] - hn::LoadU(Reals(), lanes[slot]),
                     y = z.im.v[k] - hn::LoadU(Reals(), lanes[history_ + slot]);
        period =
            hn::IfThenElse(hn::MulAdd(x, x, y * y) < hn::Set(Reals(), tolerance_ * tolerance_), lag, period);
        lag -= hn::Set(Reals(), 1);
      }
      lane.period.v[k] = hn::IfThenElse(suspects.v[k], period, lane.period.v[k]);
    }
    store(z.re, memory[now]);
    store(z.im, memory[history_ + now]);
    lane.value = select(on, lane.parameter * z, lane.value);
    lane.steps = select(on, lane.steps + 1, lane.steps);
    const Mask repeats = on & equal(lane.value.re, lane.saved.re) & equal(lane.value.im, lane.saved.im);
    lane.limit = select(repeats, min(lane.limit, lane.steps + static_cast<double>(history_ + 1)), lane.limit);
    if ((clock + 1) % kBurst != 0) return;
    // As in Brent's search, the saved iterate is kept for longer and longer.
    const Mask renews = mulAdd(lane.savedAt, 1.4, 40) < lane.steps;
    lane.saved = select(renews, lane.value, lane.saved);
    lane.savedAt = select(renews, lane.steps, lane.savedAt);
  }

  HWY_INLINE void finish(const Lane& lane, Samples& samples, size_t at) const {
    const Mask cycles = lane.period > 0;
    const Mask overflows = (!cycles) & (lane.steps < lane.limit);
    store(select(cycles, outcomeCode(Outcome::Settled), select(overflows, outcomeCode(Outcome::Escaped), 0)),
          samples[Samples::kOutcome] + at);
    store(select(overflows, lane.steps + 1, select(cycles, lane.steps, iterations_)),
          samples[Samples::kSteps] + at);
    store(lane.period, samples[Samples::kPeriod] + at);
  }

 private:
  /// A sieve that no match escapes, at a tenth of the cost of comparing. A key is 16 bits of a slanted
  /// projection, in units of the tolerance; the new key goes into `slot`.
  [[nodiscard]] HWY_INLINE Mask sharesKey([[maybe_unused]] const ComplexPack& z,
                                          [[maybe_unused]] Columns keys, [[maybe_unused]] size_t slot) const {
#if HWY_TARGET == HWY_SCALAR
    return equal(0, 0);
#else
    const hn::Repartition<uint16_t, Reals> shorts;
    const hn::RebindToUnsigned<Reals> longs;
    const Pack rounded = mulAdd(mulAdd(z.im, 0.618, z.re), 1 / (1.25 * tolerance_), 0x1.8p52);
    const auto place = hn::Set(longs, uint64_t{0xffff} << (16 * (slot % 4)));
    hn::Vec<decltype(longs)> key[kPackVectors];
    hn::Vec<decltype(shorts)> above[kPackVectors], least[kPackVectors];
    TETRAZOOM_EACH_VECTOR {
      key[k] = hn::BitCast(longs, rounded.v[k]) & hn::Set(longs, 0xffff);
      key[k] = key[k] | hn::ShiftLeft<16>(key[k]);
      key[k] = key[k] | hn::ShiftLeft<32>(key[k]);
      above[k] = hn::BitCast(shorts, key[k]) + hn::Set(shorts, 1);
      least[k] = hn::Set(shorts, 3);
    }
    for (size_t column = 0; 4 * column < history_; ++column) {
      const Pack earlier = load(keys[column]);
      TETRAZOOM_EACH_VECTOR least[k] = hn::Min(least[k], above[k] - hn::BitCast(shorts, earlier.v[k]));
    }
    Pack column = load(keys[slot / 4]);
    Mask shares;
    TETRAZOOM_EACH_VECTOR {
      shares.v[k] =
          hn::RebindMask(Reals(), hn::BitCast(longs, least[k]) != hn::Set(longs, 0x0003000300030003));
      column.v[k] =
          hn::BitCast(Reals(), hn::AndNot(place, hn::BitCast(longs, column.v[k])) | (key[k] & place));
    }
    store(column, keys[slot / 4]);
    return shares;
#endif
  }

  const Launch& launch_;
  size_t history_;
  double tolerance_, iterations_;
};

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
