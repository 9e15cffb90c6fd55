// A .toml as settings. rust-fractal has its place at the top of the file, and Fraktaler 3 in a table.

#include "location/settings.h"
#include "palette/formats/toml_document.h"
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

}  // namespace

Location readTomlFile(const std::string& text, const std::string& /*entry*/, Settings& settings) {
  const std::vector<std::string> lines = split(text, '\n');
  addFlattened(parseToml(lines, settings.file()), "", lines, settings);
  if (settings.hasAny({"location.real", "location.imag", "location.zoom"}) ||
      lowercase(settings.text("program", "")).starts_with("fraktaler"))
    return fraktalerLocation(settings);
  if (settings.hasAny({"real", "imag", "zoom"})) return rustFractalLocation(text, settings);
  if (settings.has("palette"))
    throw SceneError({settings.file()}, "this is a palette and no place; name it as a scene's 'palette'");
  settings.failWithoutPlace({"location.real", "location.imag", "location.zoom", "real", "imag", "zoom"});
}

}  // namespace tetrazoom
