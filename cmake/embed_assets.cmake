# Writes OUTPUT, a C++ file that holds every file in FOLDER.
file(GLOB names RELATIVE ${FOLDER} ${FOLDER}/*)
set(entries "")
foreach(name IN LISTS names)
  file(READ ${FOLDER}/${name} content)
  string(APPEND entries "      {\"${name}\", R\"asset(${content})asset\"},\n")
endforeach()
file(WRITE ${OUTPUT} "#include \"studio/assets.h\"

const std::map<std::string, std::string_view>& tetrazoom::studioAssets() {
  static const std::map<std::string, std::string_view> assets = {
${entries}  };
  return assets;
}
")
