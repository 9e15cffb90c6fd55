// What the kernel can tell of an orbit. Each channel has one meaning for every formula, and costs nothing
// unless it is asked for. channels/ has the code that works each out.
#pragma once

#include <cstdint>
#include <initializer_list>

namespace tetrazoom {

enum class Channel : uint8_t {
  // Every sample has these:
  Point,      ///< Index into Points.
  Outcome,    ///< An Outcome.
  Steps,      ///< Iterations done, to a float's 24 bits.
  StepsRest,  ///< What that rounding took away.
  Level,  ///< ln|z| of the last iterate. Newton's method and Moler's test give it only if it is asked for.
  // Every sample of Detail::Relief has this, and Newton's method gives it if it is asked for:
  Dust,  ///< The squared rate at which the picture changes from one point of the patch to the next.

  Angle,  ///< arg z of the last iterate, in turns. Beside a trap, that of z less the trap.
  /// Of the attracting cycle, or 0. Under the escape test, asking for it gives the multiplier too.
  Period,
  MultiplierRe,
  MultiplierIm,
  /// With Period: the cycle's leftmost point, which tells it from other cycles. Asking gives both parts.
  CycleRe,
  CycleIm,
  /// The index of the nearest root. Asking for it gives the part of the last step that was needed too.
  Root,
  LastStepPart,

  // Only for Detail::Relief:
  /// |Log z| of the last iterate, where an exp made it. Asking for it gives the next two too.
  ExponentSize,
  ExponentSine,   ///< Im Log z / |Log z|
  PreviousLevel,  ///< The level one step before the end.
  Linger,         ///< A smooth count of the steps spent settling.
  Steepness,      ///< How directly the orbit landed near 0 in its deepest fall, squared: from 0 to 1.
  EarlierDrop,    ///< On fingers: the drop two steps before the end.
  /// The direction, on the patch, in which the level rises, or in a basin the ground. Asking gives both
  /// parts.
  SlopeX,
  SlopeY,
  Dome,  ///< The height of a basin of a parameter plane, from 0 at its shore to 1.
  /// Asking for it makes an orbit of a typed formula count as escaped once it has arrived at a fixed point.
  /// It is that point's place on the palette, from 0 to 1, or else kNoAttractor. It gives LastStepPart too.
  Attractor,
  Halo,  ///< ln of the factor by which the orbit's near-settling has added to its derivative.
  /// To the edge of the point's petal, basin or set, in steps of the patch. Asking for it gives the next too.
  Distance,
  Height,  ///< Of the surface over those edges, in the same steps. On slopes it is negative outside the set.
};
inline constexpr int kChannels = static_cast<int>(Channel::Height) + 1;

inline constexpr float kNoAttractor = -1;

class Channels {
 public:
  Channels() = default;
  Channels(std::initializer_list<Channel> channels) {
    for (const Channel channel : channels) bits_ |= uint32_t{1} << static_cast<int>(channel);
  }

  [[nodiscard]] bool has(Channel channel) const { return (bits_ >> static_cast<int>(channel) & 1) != 0; }
  Channels& operator+=(Channels more) {
    bits_ |= more.bits_;
    return *this;
  }

 private:
  uint32_t bits_ = 0;
};

}  // namespace tetrazoom
