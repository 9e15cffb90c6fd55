# Writes studio_assets.cpp, which holds the studio's page, and the gallery's scenes with their pictures.
file(GLOB assets CONFIGURE_DEPENDS src/studio/page/*)
file(GLOB_RECURSE gallery CONFIGURE_DEPENDS scenes/*.yaml)
# These need their sound beside them.
list(FILTER gallery EXCLUDE REGEX /scenes/music/)
foreach(scene IN LISTS gallery)
  cmake_path(GET scene STEM name)
  list(APPEND assets ${scene} ${PROJECT_SOURCE_DIR}/docs/images/${name}.jpg)
endforeach()

set(data "")
set(entries "")
foreach(file IN LISTS assets)
  # A scene goes by its path, and any other file by its name.
  cmake_path(GET file FILENAME name)
  if(file MATCHES "yaml$")
    cmake_path(RELATIVE_PATH file BASE_DIRECTORY ${PROJECT_SOURCE_DIR} OUTPUT_VARIABLE name)
  endif()
  string(MAKE_C_IDENTIFIER "asset_${name}" label)
  string(APPEND data "asm(R\"(.pushsection .rodata\n${label}: .incbin \"${file}\"\n${label}_end: .popsection)\");\n"
                     "extern \"C\" [[gnu::visibility(\"hidden\")]] const char ${label}[], ${label}_end[];\n")
  string(APPEND entries "      {\"${name}\", {${label}, ${label}_end}},\n")
endforeach()
file(CONFIGURE OUTPUT studio_assets.cpp @ONLY CONTENT "#include \"studio/assets.h\"

@data@
const std::map<std::string, std::string_view>& tetrazoom::studioAssets() {
  static const std::map<std::string, std::string_view> assets = {
@entries@  };
  return assets;
}
")
set_source_files_properties(${PROJECT_BINARY_DIR}/studio_assets.cpp PROPERTIES OBJECT_DEPENDS "${assets}")
