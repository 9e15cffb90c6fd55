// The view of a Fractint entry. The program fits it to a 4:3 screen, whatever its own shape.

#include "location/formats/fractint.h"
#include "scene/limits.h"

namespace tetrazoom {
namespace {

/// `stretch` is 1 and `skew` is 0 where circles stay round. The skew is in degrees.
void noteDistortion(const std::string& name, double stretch, double skew, Location& location) {
  if (std::abs(stretch - 1) > 0.01) location.leftOut.push_back("the stretch of " + name);
  if (std::abs(skew) > 0.1) location.leftOut.push_back("the skew of " + name);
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
  noteDistortion(name, stretch == 0 ? 1 : std::abs(stretch), settings.numberIn(name, parts[5]), location);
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
  location.rotation = std::round(std::arg(bottom.mantissa()) * 180 / kPi * 1e9) / 1e9;
  noteDistortion(name, height * 4 / 3, std::atan(side.real() / height) * 180 / kPi, location);
}

}  // namespace

void readParView(const std::string& type, Settings& settings, Location& location) {
  if (!settings.hasAny({"center-mag", "corners"}))
    settings.add("corners", type.starts_with("mandel") ? "-2.5/1.5/-1.5/1.5" : "-2/2/-1.5/1.5", 0);
  settings.has("corners") ? readCorners(settings, location) : readCenterMag(settings, location);
}

}  // namespace tetrazoom
