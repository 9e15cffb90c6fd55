#include "overlay/fonts.h"

#include <fontconfig/fontconfig.h>
#include <pango/pangofc-fontmap.h>

#include "support/files.h"
#include "support/memo.h"
#include "support/platform.h"
#include "support/text.h"
#include "tetrazoom/errors.h"

namespace tetrazoom {
namespace {

using FontDescription = Owned<PangoFontDescription, pango_font_description_free>;
using TextContext = Owned<PangoContext, g_object_unref>;

/// The family that a user's file gets, so that no installed font of its own name can take its place.
constexpr const char* kOwnFamily = "tetrazoom own";

/// An archive brings its own fonts and their configuration, since the system may have neither.
fs::path ownConfigFile() { return platform::libraryFolder() / "../share/tetrazoom/fonts/fonts.conf"; }

FcConfig* newConfig() {
  if (!fs::exists(ownConfigFile())) return FcInitLoadConfigAndFonts();
  FcConfig* config = FcConfigCreate();
  const fs::path file = fs::canonical(ownConfigFile());
  for (const fs::path& part : {file, file.parent_path() / "conf.d"})
    FcConfigParseAndLoad(config, reinterpret_cast<const FcChar8*>(part.c_str()), FcTrue);
  FcConfigBuildFonts(config);
  return config;
}

/// Each file has a configuration to itself, so that it never fills the gaps of another scene's font.
std::shared_ptr<FcConfig> configWith(const std::string& file) {
  std::shared_ptr<FcConfig> config(newConfig(), FcConfigDestroy);
  FcConfigAppFontAddFile(config.get(), reinterpret_cast<const FcChar8*>(file.c_str()));
  const FcFontSet* added = FcConfigGetFonts(config.get(), FcSetApplication);
  if (added == nullptr || added->nfont == 0)
    throw UsageError("cannot read the font " + inQuotes(file) + ": it is damaged");
  for (FcPattern* face : std::span(added->fonts, added->nfont)) {
    FcPatternDel(face, FC_FAMILY);
    FcPatternAddString(face, FC_FAMILY, reinterpret_cast<const FcChar8*>(kOwnFamily));
  }
  return config;
}

PangoFontMap* fontMapFor(const std::string& font) {
  static std::once_flag once;
  std::call_once(once, [] {
    if (fs::exists(ownConfigFile())) FcConfigSetCurrent(newConfig());
  });
  if (!font.starts_with('/')) return pango_cairo_font_map_get_default();
  using Version = std::pair<std::string, FileStamp>;
  static Memo<Version, std::shared_ptr<FcConfig>> configs;
  thread_local std::map<Version, Owned<PangoFontMap, g_object_unref>> maps;
  const Version version(font, stampOf(font));
  if (!maps.contains(version)) {
    const std::shared_ptr<FcConfig> config = configs.get(version, [&] { return configWith(font); });
    maps[version].reset(pango_cairo_font_map_new_for_font_type(CAIRO_FONT_TYPE_FT));
    pango_fc_font_map_set_config(reinterpret_cast<PangoFcFontMap*>(maps[version].get()), config.get());
  }
  return maps[version].get();
}

TextContext contextFor(const std::string& font, double em, bool isHinted) {
  TextContext context(pango_font_map_create_context(fontMapFor(font)));
  const Owned<cairo_font_options_t, cairo_font_options_destroy> options(cairo_font_options_create());
  cairo_font_options_set_hint_style(options.get(), CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_hint_metrics(options.get(), CAIRO_HINT_METRICS_OFF);
  if (!isHinted) pango_cairo_context_set_font_options(context.get(), options.get());
  pango_context_set_round_glyph_positions(context.get(), FALSE);
  const FontDescription description(
      pango_font_description_from_string(font.starts_with('/') ? kOwnFamily : font.c_str()));
  pango_font_description_set_absolute_size(description.get(), em * PANGO_SCALE);
  pango_context_set_font_description(context.get(), description.get());
  return context;
}

}  // namespace

TextLayout layoutOf(const std::string& text, const std::string& font, double em, bool isHinted) {
  TextLayout layout(pango_layout_new(contextFor(font, em, isHinted).get()));
  const Owned<char, g_free> valid(g_utf8_make_valid(text.data(), static_cast<gssize>(text.size())));
  pango_layout_set_text(layout.get(), valid.get(), -1);
  return layout;
}

Owned<PangoFont, g_object_unref> loadFont(const std::string& font, double em) {
  const TextContext context = contextFor(font, em, false);
  return Owned<PangoFont, g_object_unref>(
      pango_context_load_font(context.get(), pango_context_get_font_description(context.get())));
}

}  // namespace tetrazoom
