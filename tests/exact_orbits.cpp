#include "exact_orbits.h"

#include <mpc.h>

namespace tetrazoom {
namespace {

class Number {
 public:
  Number(const BigComplex& value, int bits) {
    mpc_init2(z, bits);
    mpfr_set_str(mpc_realref(z), value.realText(bits / 3).c_str(), 10, MPFR_RNDN);
    mpfr_set_str(mpc_imagref(z), value.imag().realText(bits / 3).c_str(), 10, MPFR_RNDN);
  }
  Number(const Number&) = delete;
  Number& operator=(const Number&) = delete;
  ~Number() { mpc_clear(z); }
  [[nodiscard]] Complex rough() const {
    return {mpfr_get_d(mpc_realref(z), MPFR_RNDN), mpfr_get_d(mpc_imagref(z), MPFR_RNDN)};
  }
  mpc_t z;
};

int exponential(const FrameState& state, Number& z, Number& c, int bits) {
  const OrbitRule& rule = state.rule;
  if (std::log(std::abs(z.rough())) > rule.logBailout) return 0;
  rule.formula->name == "tetration" ? mpc_log(c.z, c.z, MPC_RNDNN) : mpc_set_ui(c.z, 1, MPC_RNDNN);
  std::vector<Complex> earlier;
  for (int n = 1; n <= state.iterations; ++n) {
    mpc_mul(z.z, z.z, c.z, MPC_RNDNN);
    const double level = z.rough().real();
    if (rule.test == OrbitTest::Escape && level > rule.logBailout) return n;
    if (rule.test == OrbitTest::Cycle && level > 709.782712893384) return -1;
    // A fall to nothing starts the orbit of a parameter over again.
    if (level < -bits && rule.plane == Plane::Parameter && rule.test == OrbitTest::Escape) return -1;
    level < -bits ? mpc_set_ui(z.z, 0, MPC_RNDNN) : mpc_exp(z.z, z.z, MPC_RNDNN);
    if (rule.test == OrbitTest::Escape) continue;
    for (int lag = 1; lag <= std::min(n - 1, rule.history); ++lag) {
      if (std::abs(z.rough() - earlier[n - 1 - lag]) < rule.tolerance) return lag;
    }
    earlier.push_back(z.rough());
  }
  return -1;
}

int polynomial(const FrameState& state, int degree, Number& z, const Number& c) {
  Number power(BigComplex(), static_cast<int>(mpc_get_prec(z.z)));
  for (int n = 0; n <= state.iterations; ++n) {
    if (std::log(std::abs(z.rough())) > state.rule.logBailout) return n;
    mpc_sqr(power.z, z.z, MPC_RNDNN);
    if (degree == 3) mpc_mul(power.z, power.z, z.z, MPC_RNDNN);
    mpc_add(z.z, power.z, c.z, MPC_RNDNN);
  }
  return -1;
}

/// By the expanded polynomial and its derivative, in long doubles.
int newton(const FrameState& state, Complex start) {
  using Long = std::complex<long double>;
  const std::vector<Complex>& roots = state.rule.roots;
  Long z = start;
  for (int n = 0; n < state.iterations; ++n) {
    Long value = 1, slope = 0;
    for (const Complex root : roots) slope = slope * (z - Long(root)) + value, value *= z - Long(root);
    if (slope == Long(0)) break;
    z -= value / slope;
  }
  const auto nearer = [&](Complex a, Complex b) { return std::abs(z - Long(a)) < std::abs(z - Long(b)); };
  return static_cast<int>(std::min_element(roots.begin(), roots.end(), nearer) - roots.begin());
}

}  // namespace

ExactEnd exactEnd(const FrameState& state, bool isTetration, Complex position) {
  using Long = std::complex<long double>;
  const int bits = bitsToResolve(state.view.logRadius) + 32;
  Number z(BigComplex(isTetration ? 1 : 0), bits), c(state.view.pointAt(position), bits);
  const Long roughC = c.rough(), pixel = state.view.pixelStep().narrow();
  if (isTetration) mpc_log(c.z, c.z, MPC_RNDNN);
  // Of the step to each iterate, and for z² + c from it.
  std::vector<Long> slopes;
  Long rate;
  for (int n = 1; n <= state.iterations; ++n) {
    const Long before = z.rough();
    if (isTetration) {
      mpc_mul(z.z, z.z, c.z, MPC_RNDNN);
      const Complex w = z.rough();
      rate = before * (rate * Long(c.rough()) + pixel / roughC);
      if (w.real() > state.rule.logBailout) return {n, w, Complex(rate)};
      w.real() < -bits ? mpc_set_ui(z.z, 0, MPC_RNDNN) : mpc_exp(z.z, z.z, MPC_RNDNN);
      slopes.emplace_back(w);
    } else {
      mpc_sqr(z.z, z.z, MPC_RNDNN);
      mpc_add(z.z, z.z, c.z, MPC_RNDNN);
      rate = 2.0L * before * rate + pixel;
      const Complex logarithm = std::log(z.rough());
      if (logarithm.real() > state.rule.logBailout) return {n, logarithm, Complex(rate / Long(z.rough()))};
      slopes.emplace_back(2.0 * z.rough());
    }
  }
  const size_t count = slopes.size();
  const auto repeats = [&](size_t lag, double tolerance) {
    size_t k = count - 1;
    while (k >= count / 2 && std::abs(slopes[k] - slopes[k - lag]) <= tolerance * std::abs(slopes[k])) --k;
    return k < count / 2;
  };
  for (size_t lag = 1; lag <= count / 4; ++lag) {
    if (!repeats(lag, 1e-6)) continue;
    // An orbit that spirals in may come closer after several periods than after one.
    size_t period = 1;
    while (lag % period != 0 || !repeats(period, 1e-4)) ++period;
    Long multiplier = 1;
    for (size_t k = count - period; k < count; ++k) multiplier *= slopes[k];
    return {.period = static_cast<int>(period), .multiplier = Complex(multiplier)};
  }
  return {};
}

std::vector<ExactStep> exactSteps(const FrameState& state, std::string_view type, Complex position,
                                  double mostRate) {
  using Long = std::complex<long double>;
  const bool isPower = type == "quadratic", onParameterPlane = state.rule.plane == Plane::Parameter;
  const int bits = (onParameterPlane ? 1 : 2) * bitsToResolve(state.view.logRadius);
  const BigComplex point = state.view.pointAt(position);
  Number z(onParameterPlane ? BigComplex(isPower ? 0 : 1) : point, bits),
      c(onParameterPlane ? point : state.rule.c, bits);
  const Long roughC = c.rough(), pixel = std::exp(static_cast<long double>(state.view.logPixel()));
  const Long ofC = onParameterPlane ? pixel : 0;
  if (!isPower) type == "exp" ? mpc_set_ui(c.z, 1, MPC_RNDNN) : mpc_log(c.z, c.z, MPC_RNDNN);
  std::vector<ExactStep> steps;
  Long rate = pixel - ofC;
  if (isPower && !onParameterPlane) steps.push_back({z.rough(), rate, z.rough(), roughC});
  for (int n = 1; n <= state.iterations; ++n) {
    const Long before = z.rough();
    if (isPower) {
      mpc_sqr(z.z, z.z, MPC_RNDNN);
      mpc_add(z.z, z.z, c.z, MPC_RNDNN);
      rate = 2.0L * before * rate + ofC;
      steps.push_back({z.rough(), rate, z.rough(), roughC});
    } else {
      mpc_mul(z.z, z.z, c.z, MPC_RNDNN);
      steps.push_back({z.rough(), rate * Long(c.rough()) + (onParameterPlane ? before * ofC / roughC : 0),
                       before, roughC});
      z.rough().real() < -bits ? mpc_set_ui(z.z, 0, MPC_RNDNN) : mpc_exp(z.z, z.z, MPC_RNDNN);
      rate = Long(z.rough()) * steps.back().rate;
    }
    const ExactStep& last = steps.back();
    const long double level = isPower ? std::log(std::abs(last.w)) : last.w.real();
    if (level > state.rule.logBailout || (type == "exp" && level < -4) ||
        std::abs(last.rate) > mostRate * (std::abs(last.w) + 1))
      break;
  }
  return steps;
}

int exactResult(const FrameState& state, Complex position) {
  const BigComplex point = state.view.pointAt(position);
  const std::string_view type = state.rule.formula->name;
  if (type == "newton") return newton(state, point.narrow());
  const int degree = type == "quadratic" ? 2 : (type == "cubic" ? 3 : 1);
  const bool onParameterPlane = state.rule.plane == Plane::Parameter;
  // With c fixed, a pass near 0 brings two orbits far closer than they began, and all of c's digits count.
  int bits = bitsToResolve(state.view.logRadius) - 32;
  if (!onParameterPlane && type != "exp") bits = degree * bits + state.rule.c.bits();
  Number z(onParameterPlane ? BigComplex(degree > 1 ? 0 : 1) : point, bits),
      c(onParameterPlane ? point : state.rule.c.withBits(bits), bits);
  return degree > 1 ? polynomial(state, degree, z, c) : exponential(state, z, c, bits);
}

}  // namespace tetrazoom
