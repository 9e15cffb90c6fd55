# Run by embed_assets.cmake: writes the files in ASSETS as string literals, which every compiler takes.
set(entries "")
foreach(file IN LISTS ASSETS)
  # A scene goes by its path, and any other file by its name.
  cmake_path(GET file FILENAME name)
  if(file MATCHES "yaml$")
    cmake_path(RELATIVE_PATH file BASE_DIRECTORY ${SOURCE} OUTPUT_VARIABLE name)
  endif()
  file(SIZE ${file} size)
  file(READ ${file} digits HEX)
  string(REGEX REPLACE ".." "\\\\x\\0" bytes "${digits}")
  string(APPEND entries "      {\"${name}\", {\"${bytes}\", ${size}}},\n")
endforeach()
file(WRITE studio_assets.cpp "#include \"studio/assets.h\"

const std::map<std::string, std::string_view>& tetrazoom::studioAssets() {
  static const std::map<std::string, std::string_view> assets = {
${entries}  };
  return assets;
}
")
