// Moler's cycle test: each iterate is compared with the `history` before it, and the period is the
// least lag within the tolerance. It is for the exponential maps, and has rules of its own.
#if defined(TETRAZOOM_MOLER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_MOLER_INL_H
#undef TETRAZOOM_MOLER_INL_H
#else
#define TETRAZOOM_MOLER_INL_H
#endif

#include "fractal/formulas/exponential_step-inl.h"
#include "fractal/orbit/scheduler-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

class MolersOrbit {
 public:
  static constexpr size_t kStride = 1, kLongestSprint = 32;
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
  static HWY_INLINE void visitEnd(Lane& lane, Visit& visit) {
    visit(lane.point, lane.steps, lane.period, lane.limit, lane.value, lane.parameter);
  }
  template <class Visit>
  static HWY_INLINE void visitState(Lane& lane, Visit& visit) {
    visitEnd(lane, visit);
    visit(lane.savedAt, lane.saved);
  }

  MolersOrbit(const Launch& launch, size_t /*points*/)
      : launch_(launch),
        history_(launch.rule->history),
        tolerance_(launch.rule->tolerance),
        iterations_(launch.patch.iterations) {}

  /// A ring of real parts, one of imaginary parts, and one of keys, four to a column.
  [[nodiscard]] size_t memoryColumns() const { return 2 * history_ + (history_ + 3) / 4; }

  HWY_INLINE void start(Lane& lane, const ComplexPack& position, size_t /*first*/, const Track& track) const {
    for (size_t slot = 0; slot < history_; ++slot) store(kInfinity, track.memory[slot]);
    lane.parameter = ExponentialStep::parameterAt<false>(launch_, position).value;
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

  static HWY_INLINE void open(Lane& /*lane*/) {}

  HWY_INLINE Mask stride(Lane& lane, const Mask& on, const Track& track) const {
    const auto [memory, clock] = track;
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
    if ((clock + 1) % kLongestSprint != 0) return on & running(lane);
    // As in Brent's search, the saved iterate is kept for longer and longer.
    const Mask renews = mulAdd(lane.savedAt, 1.4, 40) < lane.steps;
    lane.saved = select(renews, lane.value, lane.saved);
    lane.savedAt = select(renews, lane.steps, lane.savedAt);
    return on & running(lane);
  }

  HWY_INLINE void finish(const Lane& lane, const SampleWriter& write) const {
    const Mask cycles = lane.period > 0;
    const Mask overflows = (!cycles) & (lane.steps < lane.limit);
    const Channels& channels = launch_.rule->channels;
    // The iterate that overflows is the last.
    ComplexPack last = lane.value;
    if (channels.has(Channel::Level) || channels.has(Channel::Angle))
      last = select(overflows, last, log(lane.value * reciprocal(lane.parameter)));
    write.end(
        select(cycles, outcomeCode(Outcome::Settled), select(overflows, outcomeCode(Outcome::Escaped), 0)),
        select(overflows, lane.steps + 1, select(cycles, lane.steps, iterations_)), min(last.re, 1e30));
    write(Channel::Period, lane.period);
    if (channels.has(Channel::Angle)) write(Channel::Angle, arg(exp({0, last.im})) * (0.5 / kPi));
    if (channels.has(Channel::MultiplierRe)) writeMultiplier(lane, write);
  }

 private:
  /// The slope of the step to a value is that value.
  HWY_NOINLINE void writeMultiplier(const Lane& lane, const SampleWriter& write) const {
    ComplexPack multiplier = select(lane.period > 0, ComplexPack(Complex(1)), Complex());
    ComplexPack value = lane.value;
    for (Pack k = 0; any(k < min(lane.period, static_cast<double>(history_))); k = k + 1) {
      multiplier = select(k < lane.period, multiplier * value, multiplier);
      value = ExponentialStep::advance(value, lane.parameter);
    }
    // A match by chance has no cycle, and its product may overflow.
    multiplier = select(squaredSize(multiplier) < 1e60, multiplier, Complex(1e30));
    write(Channel::MultiplierRe, multiplier.re);
    write(Channel::MultiplierIm, multiplier.im);
  }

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
