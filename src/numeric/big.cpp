#include "numeric/big.h"

#include <mpc.h>
#include <mpfr.h>

namespace tetrazoom {
namespace {

constexpr mpfr_rnd_t kNearest = MPFR_RNDN;
constexpr mpfr_exp_t kWidestTwos = mpfr_exp_t{1} << 56;

class Real {
 public:
  explicit Real(mpfr_prec_t bits) { mpfr_init2(value_, bits); }
  Real(const Real&) = delete;
  Real& operator=(const Real&) = delete;
  ~Real() { mpfr_clear(value_); }
  operator mpfr_ptr() { return value_; }  // NOLINT(google-explicit-constructor): stands in for mpfr_t

 private:
  mpfr_t value_;
};

Wide widen(mpfr_srcptr x, Complex unit) {
  long exponent = 0;
  const double mantissa = mpfr_get_d_2exp(&exponent, x, kNearest);
  return {unit * mantissa, exponent};
}

double fraction(mpfr_srcptr x, int64_t power) {
  Real scaled(mpfr_get_prec(x));
  mpfr_mul_2si(scaled, x, -power, kNearest);
  mpfr_frac(scaled, scaled, kNearest);
  const double part = mpfr_get_d(scaled, kNearest);
  return part < 0 ? part + 1 : part;
}

}  // namespace

struct BigComplex::Value {
  explicit Value(int bits) {
    // MPFR's usual range ends at e^(7e8), which exp z passes below the usual bailout.
    [[maybe_unused]] thread_local const int widened =
        mpfr_set_emin(-kWidestTwos) + mpfr_set_emax(kWidestTwos);
    mpc_init2(z, bits);
  }
  Value(const Value&) = delete;
  Value& operator=(const Value&) = delete;
  ~Value() { mpc_clear(z); }

  [[nodiscard]] mpfr_srcptr re() const { return mpc_realref(z); }
  [[nodiscard]] mpfr_srcptr im() const { return mpc_imagref(z); }
  static std::shared_ptr<const Value> parsed(const std::string& real, const std::string& imaginary,
                                             int bits) {
    auto value = std::make_shared<Value>(bits);
    mpfr_strtofr(mpc_realref(value->z), real.c_str(), nullptr, 10, kNearest);
    mpfr_strtofr(mpc_imagref(value->z), imaginary.c_str(), nullptr, 10, kNearest);
    value->realText = real;
    value->imaginaryText = imaginary;
    return value;
  }

  mpc_t z;
  /// Kept for a number that was typed: 0.1 has no end in binary, and a deep view needs more of it.
  std::string realText, imaginaryText;
};

// Products, exp and log are composed from MPFR's real functions: MPC's own round each part
// correctly, which takes unbounded time when one part is vastly smaller than the other.
template <class Fill>
BigComplex BigComplex::make(int bits, Fill fill) {
  auto value = std::make_shared<Value>(bits);
  fill(mpc_realref(value->z), mpc_imagref(value->z));
  return BigComplex(std::move(value));
}

BigComplex::BigComplex(const Wide& value, int bits)
    : BigComplex(make(bits, [&](mpfr_ptr re, mpfr_ptr im) {
        mpfr_set_d(re, value.mantissa().real(), kNearest);
        mpfr_set_d(im, value.mantissa().imag(), kNearest);
        mpfr_mul_2si(re, re, value.exponent(), kNearest);
        mpfr_mul_2si(im, im, value.exponent(), kNearest);
      })) {}

BigComplex BigComplex::fromDecimal(const std::string& real, const std::string& imaginary) {
  const auto digits = static_cast<int>(std::max(real.size(), imaginary.size()));
  return BigComplex(Value::parsed(real, imaginary, 192 + digits * 10 / 3));
}

BigComplex BigComplex::pi(int bits) {
  return make(bits, [](mpfr_ptr re, mpfr_ptr im) {
    mpfr_const_pi(re, kNearest);
    mpfr_set_zero(im, 1);
  });
}

int BigComplex::bits() const { return static_cast<int>(mpfr_get_prec(value_->re())); }

BigComplex BigComplex::withBits(int bits) const {
  if (bits == this->bits()) return *this;
  if (bits > this->bits() && !value_->realText.empty())
    return BigComplex(Value::parsed(value_->realText, value_->imaginaryText, bits));
  return make(bits, [&](mpfr_ptr re, mpfr_ptr im) {
    mpfr_set(re, value_->re(), kNearest);
    mpfr_set(im, value_->im(), kNearest);
  });
}

Wide BigComplex::wide() const { return widen(value_->re(), 1) + widen(value_->im(), {0, 1}); }

BigComplex BigComplex::real() const {
  return make(bits(), [&](mpfr_ptr re, mpfr_ptr im) {
    mpfr_set(re, value_->re(), kNearest);
    mpfr_set_zero(im, 1);
  });
}

BigComplex BigComplex::imag() const {
  return make(bits(), [&](mpfr_ptr re, mpfr_ptr im) {
    mpfr_set(re, value_->im(), kNearest);
    mpfr_set_zero(im, 1);
  });
}

BigComplex BigComplex::conj() const {
  return make(bits(), [&](mpfr_ptr re, mpfr_ptr im) {
    mpfr_set(re, value_->re(), kNearest);
    mpfr_neg(im, value_->im(), kNearest);
  });
}

Complex BigComplex::fractionOver(int64_t power) const {
  return {fraction(value_->re(), power), fraction(value_->im(), power)};
}

std::string BigComplex::realText(int places) const {
  char* buffer = nullptr;
  if (mpfr_asprintf(&buffer, "%.*RNf", std::max(places, 1), value_->re()) < 0) throw std::bad_alloc();
  std::string text = buffer;
  mpfr_free_str(buffer);
  std::replace(text.begin(), text.end(), ',', '.');  // A host program may have set a locale.
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text == "-0" ? "0" : text;
}

std::string BigComplex::text(int places) const {
  const std::string imaginary = imag().realText(places);
  return realText(places) + (imaginary.starts_with('-') ? "" : "+") + imaginary + "i";
}

BigComplex operator+(const BigComplex& a, const BigComplex& b) {
  return BigComplex::make(std::max(a.bits(), b.bits()), [&](mpfr_ptr re, mpfr_ptr im) {
    mpfr_add(re, a.value_->re(), b.value_->re(), kNearest);
    mpfr_add(im, a.value_->im(), b.value_->im(), kNearest);
  });
}

BigComplex operator-(const BigComplex& a, const BigComplex& b) {
  return BigComplex::make(std::max(a.bits(), b.bits()), [&](mpfr_ptr re, mpfr_ptr im) {
    mpfr_sub(re, a.value_->re(), b.value_->re(), kNearest);
    mpfr_sub(im, a.value_->im(), b.value_->im(), kNearest);
  });
}

BigComplex operator*(const BigComplex& a, const BigComplex& b) {
  return BigComplex::make(std::max(a.bits(), b.bits()), [&](mpfr_ptr re, mpfr_ptr im) {
    mpfr_fmms(re, a.value_->re(), b.value_->re(), a.value_->im(), b.value_->im(), kNearest);
    mpfr_fmma(im, a.value_->re(), b.value_->im(), a.value_->im(), b.value_->re(), kNearest);
  });
}

BigComplex operator/(const BigComplex& a, const BigComplex& b) {
  const BigComplex top = a * b.conj();
  const BigComplex bottom = b * b.conj();
  return BigComplex::make(top.bits(), [&](mpfr_ptr re, mpfr_ptr im) {
    mpfr_div(re, top.value_->re(), bottom.value_->re(), kNearest);
    mpfr_div(im, top.value_->im(), bottom.value_->re(), kNearest);
  });
}

bool operator==(const BigComplex& a, const BigComplex& b) { return mpc_cmp(a.value_->z, b.value_->z) == 0; }

BigComplex floor(const BigComplex& z) {
  return BigComplex::make(z.bits(), [&](mpfr_ptr re, mpfr_ptr im) {
    mpfr_floor(re, z.value_->re());
    mpfr_floor(im, z.value_->im());
  });
}

BigComplex exp(const BigComplex& w) {
  return BigComplex::make(w.bits(), [&](mpfr_ptr re, mpfr_ptr im) {
    Real size(w.bits());
    mpfr_exp(size, w.value_->re(), kNearest);
    mpfr_sin_cos(im, re, w.value_->im(), kNearest);
    mpfr_mul(re, re, size, kNearest);
    mpfr_mul(im, im, size, kNearest);
  });
}

BigComplex expm1(const BigComplex& w) {
  return BigComplex::make(w.bits(), [&](mpfr_ptr re, mpfr_ptr im) {
    // With g = expm1(x), s = sin(y/2) and c = cos(y/2): g − 2(1 + g)s² + 2(1 + g)sc·i.
    Real growth(w.bits()), scale(w.bits()), sine(w.bits()), cosine(w.bits());
    mpfr_expm1(growth, w.value_->re(), kNearest);
    mpfr_div_2ui(scale, w.value_->im(), 1, kNearest);
    mpfr_sin_cos(sine, cosine, scale, kNearest);
    mpfr_add_ui(scale, growth, 1, kNearest);
    mpfr_mul_2ui(scale, scale, 1, kNearest);
    mpfr_mul(scale, scale, sine, kNearest);
    mpfr_mul(im, scale, cosine, kNearest);
    mpfr_mul(re, scale, sine, kNearest);
    mpfr_sub(re, growth, re, kNearest);
  });
}

BigComplex log(const BigComplex& z) {
  return BigComplex::make(z.bits(), [&](mpfr_ptr re, mpfr_ptr im) {
    mpfr_hypot(re, z.value_->re(), z.value_->im(), kNearest);
    mpfr_log(re, re, kNearest);
    mpfr_atan2(im, z.value_->im(), z.value_->re(), kNearest);
    if (mpfr_zero_p(z.value_->im())) mpfr_abs(im, im, kNearest);
  });
}

BigComplex sqrt(const BigComplex& z) {
  if (z.wide().isZero()) return z;
  return BigComplex::make(z.bits(), [&](mpfr_ptr re, mpfr_ptr im) {
    // The larger part is √((|z| + |x|) / 2), in which nothing cancels.
    mpfr_hypot(re, z.value_->re(), z.value_->im(), kNearest);
    mpfr_abs(im, z.value_->re(), kNearest);
    mpfr_add(re, re, im, kNearest);
    mpfr_div_2ui(re, re, 1, kNearest);
    mpfr_sqrt(re, re, kNearest);
    mpfr_div(im, z.value_->im(), re, kNearest);
    mpfr_div_2ui(im, im, 1, kNearest);
    mpfr_abs(im, im, kNearest);
    if (mpfr_sgn(z.value_->re()) < 0) mpfr_swap(re, im);
    if (mpfr_sgn(z.value_->im()) < 0) mpfr_neg(im, im, kNearest);
  });
}

std::pair<BigComplex, BigComplex> sinhAndCosh(const BigComplex& w) {
  Real odd(w.bits()), even(w.bits()), sine(w.bits()), cosine(w.bits());
  // mpfr_sinh_cosh takes as many more bits as a tiny argument has leading zeros.
  mpfr_sinh(odd, w.value_->re(), kNearest);
  mpfr_sqr(even, odd, kNearest);
  mpfr_add_ui(even, even, 1, kNearest);
  mpfr_sqrt(even, even, kNearest);
  mpfr_sin_cos(sine, cosine, w.value_->im(), kNearest);
  const auto combined = [&](Real& withCosine, Real& withSine) {
    return BigComplex::make(w.bits(), [&](mpfr_ptr re, mpfr_ptr im) {
      mpfr_mul(re, withCosine, cosine, kNearest);
      mpfr_mul(im, withSine, sine, kNearest);
    });
  };
  return {combined(odd, even), combined(even, odd)};
}

int bitsToResolve(double logLength) { return 128 + static_cast<int>(std::max(0.0, -logLength / kLn2)); }

int placesToResolve(double logLength) { return std::max(1, static_cast<int>(std::ceil(-logLength / kLn10))); }

}  // namespace tetrazoom
