// The orbits that kernels are made of: each is a map with the observers that it can have.
#if defined(TETRAZOOM_ORBITS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TETRAZOOM_ORBITS_INL_H
#undef TETRAZOOM_ORBITS_INL_H
#else
#define TETRAZOOM_ORBITS_INL_H
#endif

#include "fractal/channels/angle-inl.h"
#include "fractal/channels/distance-inl.h"
#include "fractal/channels/dome-inl.h"
#include "fractal/channels/dust-inl.h"
#include "fractal/channels/earlier_drop-inl.h"
#include "fractal/channels/halo-inl.h"
#include "fractal/channels/linger-inl.h"
#include "fractal/channels/petal-inl.h"
#include "fractal/channels/slope-inl.h"
#include "fractal/orbit/orbit-inl.h"

HWY_BEFORE_NAMESPACE();
namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES {

/// For pictures without dust, and raw data.
template <OrbitMap Map>
using PlainOrbit = Orbit<Map, Angle, CycleChannels>;

/// Every channel.
template <ReliefMap Map, class... Others>
using ReliefOrbit = Orbit<Map, Dust, Angle, CycleChannels, Petal, Linger, EarlierDrop, Slope, Dome, Halo,
                          Distance, Trace, Others...>;

/// Those of a picture, for numbers too rough for the others.
template <ReliefMap Map>
using PictureOrbit = Orbit<Map, Dust, Petal, Linger, EarlierDrop, Slope, Dome, Halo, Trace>;

}  // namespace tetrazoom::HWY_NAMESPACE::inline TETRAZOOM_LANES
HWY_AFTER_NAMESPACE();

#endif
