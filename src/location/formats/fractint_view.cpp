// The view of a Fractint entry. The program fits it to a 4:3 screen, whatever its own shape.

#include "location/formats/fractint.h"
#include "location/formats/fractint_families.h"
#include "scene/limits.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

double degreesOf(const Wide& direction) {
  return std::round(std::arg(direction.mantissa()) * 180 / kPi * 1e9) / 1e9;
}

/// A step to the right on the screen is `width` times as long as the frame's own, and one upwards goes
/// `slant` of that to the right too.
void distort(double width, double slant, Location& location) {
  // An entry that was saved on such a screen looked round there.
  for (const double aspect : {4.0 / 3, 5.0 / 4, 16.0 / 10, 16.0 / 9}) {
    if (std::abs(width / aspect * 4 / 3 - 1) < 0.01 && std::abs(slant) < 0.002) return;
  }
  const Complex right = std::polar(1.0, location.rotation * kPi / 180),
                up = right * Complex(0, location.imaginaryDown ? -1 : 1);
  const Complex top = up + slant * right;
  const LinearMap frame = LinearMap::taking(width * right, location.imaginaryDown ? -top : top);
  location.stretch = Skew::after(frame);
  location.rotation = degreesOf(frame.plain);
  location.logRadius += std::log(width) / 2;
}

/// center-mag=re/im/magnification[/stretch/rotation/skew]. A negative stretch is a mirror, and 0 is none.
void readCenterMag(Settings& settings, Location& location) {
  const std::string name = "center-mag";
  std::vector<std::string> parts = settings.parts(name, "/", 3, 6);
  parts.resize(6, "0");
  location.center = settings.pointIn(name, parts[0], parts[1]);
  // A negative magnification is a half turn.
  const bool isUpturned = parts[2].starts_with('-');
  location.logRadius = -settings.logarithmIn(name, parts[2].substr(isUpturned ? 1 : 0));
  const double stretch = settings.numberIn(name, parts[3]);
  location.imaginaryDown = stretch < 0;
  location.rotation = (location.imaginaryDown != isUpturned ? 180 : 0) - settings.numberIn(name, parts[4]);
  distort(stretch == 0 ? 1 : 1 / std::abs(stretch),
          std::tan(settings.numberIn(name, parts[5]) * kPi / 180) * (stretch < 0 ? -1 : 1), location);
}

/// corners=left/right/bottom/top[/re/im of the bottom left corner].
void readCorners(Settings& settings, Location& location) {
  const std::string name = "corners";
  const std::vector<std::string> parts = settings.parts(name, "/", 4, 6);
  const BigComplex topLeft = settings.pointIn(name, parts[0], parts[3]);
  const BigComplex bottomRight = settings.pointIn(name, parts[1], parts[2]);
  const bool isTurned = parts.size() == 6;
  const BigComplex bottomLeft = settings.pointIn(name, parts[isTurned ? 4 : 0], parts[isTurned ? 5 : 2]);
  const Wide bottom = (bottomRight - bottomLeft).wide();
  // The left edge, in units of the bottom one.
  const Complex side = bottom.isZero() ? Complex() : ((topLeft - bottomLeft).wide() / bottom).narrow();
  const double height = std::abs(side.imag());
  // Equal coordinates of two corners may differ in their last bits, far beyond the digits given.
  if (!(height > 1e-20 && height < 1e20)) settings.fail(name, "enclose no area");
  location.logRadius = bottom.logSize() + std::log(height) - kLn2;
  const BigComplex sum = topLeft + bottomRight, middle = sum.withBits(sum.bits() + 8) / BigComplex(2);
  // Those last bits would show where two coordinates cancel.
  const int places = placesToResolve(std::clamp(location.logRadius, -limits::kDepth * kLn10, 0.0)) + 20;
  location.center = BigComplex::fromDecimal(middle.realText(places), middle.imag().realText(places));
  location.imaginaryDown = side.imag() < 0;
  location.rotation = degreesOf(bottom);
  distort(3 / (4 * height), side.real() / height, location);
}

}  // namespace

void readParView(const std::string& type, Settings& settings, Location& location) {
  if (!settings.hasAny({"center-mag", "corners"}))
    settings.add("corners", fractintTypeNamed(type).corners, 0);
  settings.has("corners") ? readCorners(settings, location) : readCenterMag(settings, location);
}

}  // namespace tetrazoom
