// What a formula must supply to be iterated by an Orbit.
#if defined(TETRAZOOM_MAP_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_MAP_INL_H
#undef TETRAZOOM_MAP_INL_H
#else
#define TETRAZOOM_MAP_INL_H
#endif

#include "fractal/orbit/columns-inl.h"
#include "fractal/orbit/contraction-inl.h"
#include "fractal/orbit/launch.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

/// What the present value says about the shape of a basin.
struct Fall {
  /// The w whose e^w is the step's slope, up to a factor; only for a map that hasFalls().
  ComplexPack exponent;
  /// ln of the factor by which other terms of the slope outweigh that e^w.
  Pack hidden;
  /// The derivative of the slope's logarithm, by the step of the patch.
  ComplexPack rate;
};

/// The w of sums/term-inl.h, and its derivative by the step of the patch.
struct Traced {
  ComplexPack w, rate;
};

/// A map holds what all lanes share, and its `State` each lane's value. All packs are of one number type.
template <class Map>
concept OrbitMap = requires(const Map& map, typename Map::State& state, Pack& steps, const Pack& pack,
                            const ComplexPack& position, const Mask& lanes, ColumnCounter& visit) {
  typename Map::Contraction;  // SummedContraction or MultipliedContraction.
  typename Map::Walker;       // For the cycle search.
  Map::kStride + Map::kLongestSprint;
  map.visitState(state, visit);
  map.visitEnd(state, visit);

  // Stepping. `pack` is the level above which an orbit escapes, or for step() the steps so far.
  map.start(state, position);
  map.open(state, pack);
  { map.canStep(state) } -> std::same_as<Mask>;            // It is below that level, and needs no detour.
  { map.step(state, lanes, pack) } -> std::same_as<Mask>;  // Returns the lanes that moved.
  { map.needsDetour(state) } -> std::same_as<Mask>;
  { map.logSlope(state) + map.exactLogSlope(state) } -> std::convertible_to<Pack>;
  { map.slopeDirection(state) } -> std::convertible_to<ComplexPack>;

  // Ending.
  {
    map.passes(state, steps, pack, lanes)
    } -> std::same_as<Mask>;                                    // It may take the last steps to that level.
  { map.objection(state, pack) } -> std::convertible_to<Pack>;  // An Outcome that overrides any, or kRunning.
  { map.level(state) } -> std::convertible_to<Pack>;
  { map.angle(state) } -> std::convertible_to<Pack>;
  {
    map.value(state)
    } -> std::convertible_to<ComplexPack>;  // Equal for equal z, and as precise as it can be.
  { map.z(state) } -> std::convertible_to<ComplexPack>;
};

/// What relief needs too. A *rate* is a derivative by the step of the patch.
template <class Map>
concept ReliefMap = OrbitMap<Map> &&
    requires(const Map& map, const typename Map::State& state, const Pack& pack) {
  { map.hasSlopes() && map.hasFalls() } -> std::same_as<bool>;
  { map.fall(state) } -> std::same_as<Fall>;
  // Squared, and relative to the value's squared size plus 1: in a sprint, and at the end.
  { map.squaredRate(state) + map.lastSquaredRate(state) } -> std::same_as<Pack>;
  { map.isNearSet(state) } -> std::same_as<Mask>;  // On slopes: |z| < 4.
  { map.traced(state) } -> std::same_as<Traced>;
  { map.tracedZ(state) } -> std::convertible_to<ComplexPack>;  // The z that w comes from.
  // Of the last iterate:
  { map.logarithm(state) + map.ascent(state) } -> std::same_as<ComplexPack>;
  { map.previousLevel(state) + map.logRateOverDeltaC(state) } -> std::same_as<Pack>;
};

/// What most maps have in common.
struct UsualMap {
  /// A single close pass or fall may not prove that an orbit stays; see typed/settling.h.
  static constexpr bool kIsCautious = false;
  /// Every orbit that neither escapes nor turns to dust is left to better numbers.
  static constexpr bool kOnlyEscapes = false;
  /// A detour may find an escape, or a fault, that the state does not keep.
  static constexpr bool kEndsInDetours = false;
  /// Records come so often that it is quicker to deal with them where they are than in full packs.
  static constexpr bool kPausesInSprint = true;
  /// The most steps from the launch that its numbers can be trusted with.
  static constexpr double kMostSteps = kFloatLanes ? 0x1p23 : kInfinity;

  static constexpr bool hasBasins() { return true; }
  static constexpr bool observesStart() { return true; }
  template <class State>
  static HWY_INLINE Mask canSearch(const State& /*state*/, const Pack& /*steps*/) {
    return everyLane();
  }
  /// For stopped lanes, before any question about their end.
  template <class State>
  static HWY_INLINE void close(State& /*state*/) {}
  /// While this is on, exactLogSlope() and slopeDirection() are read.
  static HWY_INLINE void setMeasuring(bool /*isMeasuring*/) {}
  /// Before the detours of a pack.
  template <class State>
  static HWY_INLINE void beginDetours(State& /*state*/) {}
};

/// The direction in which ln|value| rises.
HWY_INLINE ComplexPack ascentOf(const ComplexPack& value, const ComplexPack& derivative) {
  const Pack scale = Pack(1) / max(abs(value.re) + abs(value.im), kTiny);
  return scaled(value, scale) * ComplexPack(derivative.re, -derivative.im);
}

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
