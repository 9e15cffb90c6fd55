cmake_minimum_required(VERSION 3.25)
project(tetrazoom VERSION 0.2.0 DESCRIPTION "Fractal videos from short YAML scenes" LANGUAGES CXX)

option(TETRAZOOM_TESTS "Build the tests and benchmarks" OFF)
option(TETRAZOOM_WERROR "Treat warnings as errors" OFF)
option(TETRAZOOM_FUZZ "Build the libFuzzer targets (needs clang)" OFF)
set(TETRAZOOM_SANITIZE "" CACHE STRING "Sanitizers, as for -fsanitize=")

include(GNUInstallDirs)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_INSTALL_RPATH "$ORIGIN/../${CMAKE_INSTALL_LIBDIR}")

# Always optimised, whatever the build type: the kernels are a hundred times slower without it.
add_compile_options(-O2 -Wall -Wextra -Wno-missing-field-initializers -fno-math-errno -fno-semantic-interposition
                    $<$<CXX_COMPILER_ID:GNU>:-fcx-limited-range> $<$<BOOL:${TETRAZOOM_WERROR}>:-Werror>)
add_compile_definitions(TETRAZOOM_VERSION="${PROJECT_VERSION}"
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SSE4|HWY_AVX3_DL|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128)")
# Without this GCC copies packs of vectors through memory, and the kernels run at a quarter of their speed.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:--param=sra-max-scalarization-size-Ospeed=8192>)
# Vector code is written as such. Looking for more takes GCC a quarter of a kernel's compile time.
file(GLOB kernels src/fractal/formulas/*.cpp)
set_source_files_properties(${kernels} PROPERTIES COMPILE_OPTIONS -fno-tree-vectorize)
if(TETRAZOOM_SANITIZE)
  add_compile_options(-g1 -fsanitize=${TETRAZOOM_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${TETRAZOOM_SANITIZE})
endif()
if(TETRAZOOM_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

find_package(PkgConfig REQUIRED)
pkg_check_modules(TETRAZOOM_CORE REQUIRED IMPORTED_TARGET libhwy tbb yaml-cpp libxxhash mpfr pangocairo imagequant
                  libavcodec libavformat libavutil libswresample)
pkg_check_modules(TETRAZOOM_HTTP REQUIRED IMPORTED_TARGET cpp-httplib)

# A new formula or palette format is picked up without a build line.
file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.cpp render_farm/*.cpp)
list(FILTER library_sources EXCLUDE REGEX "/src/(cli|studio|output/plugin)/[^/]*$")
add_library(tetrazoom_library SHARED ${library_sources})
if(TETRAZOOM_SANITIZE MATCHES undefined)
  # These checks keep every pack in memory, and a kernel then takes many minutes to compile.
  set_source_files_properties(${kernels} PROPERTIES COMPILE_OPTIONS
    "-O1;-fno-sanitize=alignment,null,pointer-overflow,object-size,array-bounds,fuzzer-no-link;-fno-sanitize-address-use-after-scope")
endif()
target_precompile_headers(tetrazoom_library PRIVATE <algorithm> <array> <atomic> <chrono> <complex> <filesystem>
  <functional> <map> <memory> <mutex> <optional> <span> <string> <unordered_map> <vector>)
add_library(tetrazoom::tetrazoom ALIAS tetrazoom_library)
set_target_properties(tetrazoom_library PROPERTIES OUTPUT_NAME tetrazoom EXPORT_NAME tetrazoom
                      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_compile_features(tetrazoom_library PUBLIC cxx_std_20)
target_include_directories(tetrazoom_library PRIVATE src .
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(tetrazoom_library PRIVATE PkgConfig::TETRAZOOM_CORE mpc ${CMAKE_DL_LIBS})

# What the program, the tests and the benchmarks see: the library with its inner headers.
add_library(tetrazoom_inner INTERFACE)
target_include_directories(tetrazoom_inner INTERFACE src .)
target_link_libraries(tetrazoom_inner INTERFACE tetrazoom_library)

# Loading OpenImageIO takes 0.4 s, so it is a module that loads on first use. Debian's CMake target
# for it names a missing folder, hence the plain library names.
add_library(tetrazoom_images MODULE src/output/plugin/open_image_io.cpp)
set_target_properties(tetrazoom_images PROPERTIES OUTPUT_NAME tetrazoom-images)
target_include_directories(tetrazoom_images PRIVATE src include)
target_link_libraries(tetrazoom_images PRIVATE OpenImageIO OpenImageIO_Util)
add_dependencies(tetrazoom_library tetrazoom_images)

file(GLOB program_sources CONFIGURE_DEPENDS src/cli/*.cpp src/studio/*.cpp)
file(GLOB page_files CONFIGURE_DEPENDS src/studio/page/*)
add_custom_command(OUTPUT studio_assets.cpp DEPENDS ${page_files} cmake/embed_assets.cmake
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${PROJECT_SOURCE_DIR}/src/studio/page -DOUTPUT=${PROJECT_BINARY_DIR}/studio_assets.cpp
          -P ${PROJECT_SOURCE_DIR}/cmake/embed_assets.cmake VERBATIM)
add_executable(tetrazoom ${program_sources} ${PROJECT_BINARY_DIR}/studio_assets.cpp)
target_link_libraries(tetrazoom PRIVATE tetrazoom_inner PkgConfig::TETRAZOOM_HTTP)

include(cmake/install.cmake)
if(TETRAZOOM_TESTS)
  enable_testing()
  add_subdirectory(bench)
  add_subdirectory(tests)
endif()
if(TETRAZOOM_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
