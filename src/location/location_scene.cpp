#include "location/location.h"
#include "scene/limits.h"
#include "scene/looks.h"
#include "scene/spellings.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

constexpr double kLeastSpan = 1, kMostSpan = 1e7;
/// A scene's bailout is greater than 1.
constexpr double kLeastBailout = 1.002;

/// `text` as a comment, with lines of ordinary length.
std::string commentOf(const std::string& text) {
  std::string comment = "#";
  size_t lineStart = 0;
  for (const std::string& word : words(printable(text))) {
    if (comment.size() - lineStart + word.size() > 100) {
      lineStart = comment.size();
      comment += "\n#";
    }
    comment += " " + word;
  }
  return comment + "\n";
}

std::string someOf(std::vector<std::string> names, size_t most) {
  if (const size_t count = names.size(); count > most) {
    names.resize(most);
    names.push_back(formatted("%zu more", count - most));
  }
  for (std::string& name : names) name = printable(name.substr(0, 60));
  return listed(names);
}

std::vector<std::string> notesOn(const Location& location) {
  std::vector<std::string> notes;
  if (!location.otherEntries.empty()) {
    notes.push_back("This is the entry " + inQuotes(location.entry) +
                    "; FILE#name picks another: " + someOf(location.otherEntries, 12) + ".");
  }
  notes.insert(notes.end(), location.remarks.begin(), location.remarks.end());
  if (location.iterations > limits::kIterations)
    notes.push_back(formatted("Its %.0f iterations are past the limit of %" PRId64 ", so they are automatic.",
                              location.iterations, limits::kIterations));
  if (location.bailout && *location.bailout < kLeastBailout)
    notes.push_back(formatted("Its bailout of %g is raised to %g.", *location.bailout, kLeastBailout));
  if (location.span && (*location.span < kLeastSpan || *location.span > kMostSpan))
    notes.push_back(formatted("Its palette repeats every %g steps, and 'span' is from %g to %g.",
                              *location.span, kLeastSpan, kMostSpan));
  if (!location.leftOut.empty()) notes.push_back("Not carried over: " + someOf(location.leftOut, 120) + ".");
  return notes;
}

std::string colorOf(const Location& location) {
  std::string text = "color:\n  look: " + looks().front().name + "   # `tetrazoom look` lists the others\n";
  if (location.span) text += formatted("  span: %.8g\n", std::clamp(*location.span, kLeastSpan, kMostSpan));
  if (location.inside && location.type != "newton")
    text += "  basins: [\"" + hexOf(*location.inside) + "\"]\n";
  if (!location.palette) return text;
  text += "  palette:\n    cyclic: true\n    colors: [";
  const std::vector<Rgb>& colors = location.palette->colors;
  for (size_t k = 0; k < colors.size(); ++k)
    text += (k == 0 ? "\"" : (k % 8 == 0 ? ",\n             \"" : ", \"")) + hexOf(colors[k]) + "\"";
  return text + "]\n";
}

std::string fractalOf(const Location& location) {
  std::string text = "fractal:\n";
  for (const auto& [key, value] : {std::pair{"type", location.type},
                                   {"formula", location.formula},
                                   {"setup", location.setup},
                                   {"escape", location.escape}}) {
    if (!value.empty()) text += formatted("  %s: %s\n", key, flowText(textNode(value)).c_str());
  }
  if (!location.parameters.empty()) text += "  parameters:\n";
  for (const auto& [name, value] : location.parameters)
    text += "    " + name + ": " + everyDigit(value) + "\n";
  if (location.c)
    text +=
        "  plane: dynamic\n  c: " + everyDigit(location.imaginaryDown ? location.c->conj() : *location.c) +
        "\n";
  if (location.iterations >= 1 && location.iterations <= limits::kIterations)
    text += formatted("  iterations: %.0f\n", location.iterations);
  if (!location.start.empty())
    text += "  z0: " + (location.type.empty() ? flowText(textNode(location.start)) : location.start) + "\n";
  if (location.bailout) text += formatted("  bailout: %.10g\n", std::max(*location.bailout, kLeastBailout));
  return text;
}

}  // namespace

std::string everyDigit(const BigComplex& point) {
  const int digits = point.bits() * 3 / 10 - 20;
  const auto partOf = [&](const BigComplex& part) {
    const double logSize = part.wide().isZero() ? 0 : std::min(part.wide().logSize(), 0.0);
    return part.realText(static_cast<int>(std::min(digits - logSize / kLn10, limits::kDigits - 40.0)));
  };
  const std::string imaginary = partOf(point.imag());
  return partOf(point.real()) + (imaginary.starts_with('-') ? "" : "+") + imaginary + "i";
}

// The conjugate of a view with the imaginary axis down is the same picture with the axis up.
LocationScene::LocationScene(const Location& location)
    : camera{.center = location.imaginaryDown ? location.center.conj() : location.center,
             .logRadius = location.logRadius,
             .rotation =
                 std::remainder(location.imaginaryDown ? -location.rotation : location.rotation, 360) + 0.0,
             .stretch = {location.stretch.logFactor,
                         std::remainder(location.stretch.degrees * (location.imaginaryDown ? -1 : 1), 180) +
                             0.0}},
      notes(notesOn(location)) {
  head = commentOf("A place from " + location.program +
                   (location.entry.empty() ? "" : ": " + location.entry.substr(0, 200)) + ".");
  if (location.imaginaryDown)
    head += "# Its imaginary axis points down, so imaginary parts have changed sign to keep the way up.\n";
  for (const std::string& note : notes) head += commentOf(note);
  head += fractalOf(location) + colorOf(location);

  view = "    radius: " + decimalFromLog(camera.logRadius, 10) + "\n";
  if (camera.rotation != 0) view += formatted("    rotation: %.10g\n", camera.rotation);
  if (!camera.stretch.isNone())
    view += formatted("    stretch: %.10g\n    stretch_angle: %.15g\n", std::exp(camera.stretch.logFactor),
                      camera.stretch.degrees);
  if (const double turns = location.offset - std::floor(location.offset); turns != 0)
    view += formatted("    palette_offset: %.6g\n", turns);
  view += "    center: " + everyDigit(camera.center) + "\n";
}

std::string LocationScene::still() const { return head + "keyframes:\n  - time: 0\n" + view; }

}  // namespace tetrazoom
