#include "numeric/wide.h"

#include "support/text.h"

namespace tetrazoom {

Wide expm1(const Wide& w) {
  if (w.exponent() < -60) return w;
  const Complex z = w.narrow();
  const double halfSine = std::sin(z.imag() / 2);
  const double growth = std::expm1(z.real());
  return Complex(growth * std::cos(z.imag()) - 2 * halfSine * halfSine, (1 + growth) * std::sin(z.imag()));
}

Wide log1p(const Wide& w) {
  if (w.exponent() < -60) return w;
  const Complex z = w.narrow();
  return Complex(0.5 * std::log1p(2 * z.real() + squaredSize(z)), std::atan2(z.imag(), 1 + z.real()));
}

std::string decimalFromLog(double logValue, int digits) {
  const double decades = logValue / kLn10;
  if (decades > -4 && decades < 5)
    return formatted("%.*g", std::max(digits, static_cast<int>(decades) + 1), std::exp(logValue));
  double power = std::floor(decades);
  std::string mantissa = formatted("%.*g", digits, std::pow(10, decades - power));
  if (mantissa == "10" || mantissa == "1e+01") {
    mantissa = "1";
    power += 1;
  }
  return mantissa + formatted("e%.0f", power);
}

}  // namespace tetrazoom
