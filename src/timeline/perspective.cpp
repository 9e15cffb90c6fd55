#include "timeline/perspective.h"

namespace tetrazoom {
namespace {

/// The camera's distance from the centre, in half heights of the frame.
constexpr double kDistance = 3;
constexpr double kNearest = 0.02;

}  // namespace

Perspective::Perspective(const View& view)
    : middle(view.middle()),
      radius(std::min(middle.real(), middle.imag())),
      cosine(std::cos(view.tilt * kPi / 180)),
      sine(std::sin(view.tilt * kPi / 180)),
      distance(kDistance * middle.imag()),
      recession(sine / distance) {}

Complex Perspective::screenOf(Complex flat, double height) const {
  const Complex offset = std::conj(flat - middle);
  return middle + Complex(offset.real(), -(offset.imag() * cosine + height * sine)) /
                      std::max(depthAt(offset.imag()), kNearest);
}

double Perspective::awayOf(double up, double height) const {
  const double rise = up - height * sine, slack = cosine - up * recession;
  return rise * recession < slack * (kFurthest - 1) ? rise / slack : (kFurthest - 1) / recession;
}

Complex Perspective::flatOf(Complex screen, double height) const {
  const double away = awayOf(middle.imag() - screen.imag(), height);
  return middle + Complex((screen - middle).real() * depthAt(away), -away);
}

std::pair<double, double> Perspective::rowsInView(double lowest, double highest) const {
  return {rowOf(awayOf(-middle.imag(), highest)), rowOf(awayOf(middle.imag(), lowest))};
}

double Perspective::ceiling(double scale) const {
  const double usual = 0.42 * radius * std::sqrt(scale);
  if (recession == 0) return usual;
  const double eye = cosine / (recession * sine);
  return usual / std::hypot(1, usual / (0.5 * eye));
}

}  // namespace tetrazoom
