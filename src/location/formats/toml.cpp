// The .toml of Fraktaler 3, and that of rust-fractal, which has `real` at its top.

#include <toml++/toml.h>

#include "location/settings.h"
#include "support/text.h"

namespace tetrazoom {
namespace {

std::string scalarOf(const toml::node& node, const std::vector<std::string>& lines) {
  if (const auto* text = node.as_string()) return text->get();
  if (const auto* whole = node.as_integer()) return std::to_string(whole->get());
  if (const auto* flag = node.as_boolean()) return flag->get() ? "true" : "false";
  // As it is written, since a double would lose digits.
  const toml::source_position start = node.source().begin;
  const std::string& line = lines.at(start.line - 1);
  size_t at = 0;
  const auto continues = [&] { return at < line.size() && (line[at] & 0xc0) == 0x80; };
  for (size_t column = 1; column < start.column && at < line.size(); ++column) {
    for (++at; continues();) ++at;
  }
  return line.substr(at, line.find_first_of(" \t,]}#", at) - at);
}

/// Tables give dotted names, a list of tables numbered ones, and any other list one value with commas.
void addFlattened(const toml::node& node, const std::string& name, const std::vector<std::string>& lines,
                  Settings& settings) {
  const auto line = static_cast<int>(node.source().begin.line);
  const toml::array* list = node.as_array();
  if (const toml::table* table = node.as_table()) {
    for (const auto& [key, child] : *table)
      addFlattened(child, (name.empty() ? "" : name + ".") + std::string(key.str()), lines, settings);
  } else if (list == nullptr) {
    settings.add(name, scalarOf(node, lines), line);
  } else if (list->is_array_of_tables()) {
    settings.add(name, std::to_string(list->size()), line);
    for (size_t k = 0; k < list->size(); ++k)
      addFlattened((*list)[k], name + "." + std::to_string(k), lines, settings);
  } else {
    std::vector<std::string> items;
    for (const toml::node& item : *list) items.push_back(item.is_value() ? scalarOf(item, lines) : "a list");
    settings.add(name, joined(items, ","), line);
  }
}

/// One of the steps that Fraktaler 3 takes in turn.
std::string typeOfStep(const std::string& prefix, Settings& settings) {
  for (const char* fold : {"abs_x", "abs_y", "neg_x", "neg_y"}) {
    if (settings.flag(prefix + fold)) settings.refuseFormula(prefix + fold);
  }
  if (!settings.has(prefix + "opcodes"))
    return settings.typeOfPower(prefix + "power", settings.number(prefix + "power", 2));
  const std::string steps = joined(words(settings.text(prefix + "opcodes"), " \n"), " ");
  if (steps == "sqr add" || steps == "store sqr add" || steps == "store mul add") return "quadratic";
  if (steps == "store sqr mul add" || steps == "store mul mul add") return "cubic";
  settings.refuseFormula(prefix + "opcodes");
}

Location fraktalerLocation(Settings& settings) {
  Location location{.program = "Fraktaler 3"};
  // It leaves out what has its usual value.
  for (const auto& [name, usual] :
       {std::pair{"location.real", "0"}, {"location.imag", "0"}, {"location.zoom", "1"}}) {
    if (!settings.has(name) && settings.has("program")) settings.add(name, usual, 0);
  }
  settings.readView("location.real", "location.imag", "location.zoom", location);
  const double steps = std::min(settings.number("formula", 0), 1e5);
  for (int k = 0; k < steps; ++k) {
    const std::string type = typeOfStep(formatted("formula.%d.", k), settings);
    if (k > 0 && type != location.type) settings.refuseFormula("formula");
    location.type = type;
  }
  if (settings.has("formula.power")) location.type = typeOfStep("formula.", settings);
  location.iterations = settings.number("bailout.iterations", 0);
  location.rotation = settings.number("transform.rotate", 0) * (settings.flag("transform.reflect") ? -1 : 1);
  location.imaginaryDown = settings.flag("transform.reflect") == settings.flag("transform.vertical_flip");
  settings.ignore({"program", "version", "reference.real", "reference.imag", "reference.period",
                   "bailout.maximum_reference_iterations", "bailout.maximum_perturb_iterations",
                   "bailout.maximum_bla_steps", "render.filename"});
  for (const char* name :
       {"transform.stretch_angle", "transform.stretch_amount", "transform.exponential_map"})
    settings.ignoreIf(name, 0);
  return location;
}

Location rustFractalLocation(Settings& settings) {
  Location location{.program = "rust-fractal"};
  settings.readView("real", "imag", "zoom", location);
  if (lowercase(settings.text("fractal_type", "mandelbrot")) != "mandelbrot")
    settings.refuseFormula("fractal_type");
  location.type = settings.typeOfPower("fractal_power", settings.number("fractal_power", 2));
  location.iterations = settings.number("iterations", 0);
  location.rotation = settings.number("rotate", 0);
  if (!settings.has("palette")) return location;

  const std::vector<std::string> parts = settings.parts("palette", ", ", 3, 3 * Palette::kMostColors);
  const auto channel = [&](size_t k) {
    return static_cast<float>(std::clamp(settings.numberIn("palette", parts[k]) / 255, 0.0, 1.0));
  };
  Palette& palette = location.palette.emplace();
  for (size_t k = 0; k + 2 < parts.size(); k += 3)
    palette.colors.push_back({channel(k + 2), channel(k + 1), channel(k)});
  location.inside = Rgb();
  if (settings.has("palette_iteration_span")) location.span = settings.number("palette_iteration_span", 0);
  return location;
}

}  // namespace

Location readTomlFile(const std::string& text, const std::string& /*entry*/, Settings& settings) {
  // The parser recurses for each part of a name, without a limit of its own.
  constexpr ptrdiff_t kMostParts = 2000;
  const std::vector<std::string> lines = split(text, '\n');
  for (size_t k = 0; k < lines.size(); ++k) {
    if (std::count(lines[k].begin(), lines[k].end(), '.') > kMostParts)
      throw SceneError({settings.file(), static_cast<int>(k + 1), 0},
                       formatted("more than %td dots on a line", kMostParts));
  }
  try {
    addFlattened(toml::parse(text), "", lines, settings);
  } catch (const toml::parse_error& error) {
    const toml::source_position at = error.source().begin;
    throw SceneError({settings.file(), static_cast<int>(at.line), static_cast<int>(at.column)},
                     printable(error.description()));
  }
  return settings.has("real") ? rustFractalLocation(settings) : fraktalerLocation(settings);
}

}  // namespace tetrazoom
