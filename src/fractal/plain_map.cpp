#include "fractal/plain_map.h"

namespace tetrazoom {
namespace {

template <class Step>
std::vector<Complex> orbitOf(Complex start, int steps, Step step) {
  std::vector<Complex> orbit = {start};
  for (Complex z = step(start); std::ssize(orbit) <= steps && isFinite(z); z = step(z)) orbit.push_back(z);
  return orbit;
}

[[noreturn]] void lackInverse() { throw UndefinedIterate("this formula has no backward step"); }

}  // namespace

Complex PlainMap::backward(Complex /*z*/, bool /*adjusted*/) const { lackInverse(); }
Complex PlainMap::multiplier(Complex /*fixedPoint*/) const { lackInverse(); }
Complex PlainMap::forwardFrom(Complex /*fixedPoint*/, Complex /*offset*/) const { lackInverse(); }
Complex PlainMap::backwardFrom(Complex /*fixedPoint*/, Complex /*offset*/, Complex /*near*/) const {
  lackInverse();
}

std::vector<Complex> PlainMap::forwardOrbit(Complex start, int steps) const {
  return orbitOf(start, steps, [this](Complex z) { return (*this)(z); });
}

std::vector<Complex> PlainMap::backwardOrbit(Complex start, int steps, bool adjusted) const {
  return orbitOf(start, steps, [&](Complex z) { return backward(z, adjusted); });
}

}  // namespace tetrazoom
