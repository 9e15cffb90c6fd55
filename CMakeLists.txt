cmake_minimum_required(VERSION 3.25)
project(tetrazoom VERSION 0.3.0 DESCRIPTION "Fractal videos from short YAML scenes" LANGUAGES CXX)

option(TETRAZOOM_TESTS "Build the tests and benchmarks" OFF)
option(TETRAZOOM_IMAGES "Build the module for image files, without which only PNG can be written" ON)
option(TETRAZOOM_PYTHON "Build the Python module, if Python and pybind11 are there" ON)
option(TETRAZOOM_PORTABLE "Do without what only Linux has, to test the ways of other systems" OFF)
option(TETRAZOOM_WERROR "Treat warnings as errors" OFF)
option(TETRAZOOM_FUZZ "Build the libFuzzer targets (needs clang)" OFF)
option(TETRAZOOM_LINT "Write compile commands for scripts/lint, and not for building" OFF)
set(TETRAZOOM_SANITIZE "" CACHE STRING "Sanitizers, as for -fsanitize=")

include(GNUInstallDirs)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Always optimised, whatever the build type: the kernels are a hundred times slower without it.
add_compile_options(-O2 -Wall -Wextra -Wshadow -Wno-missing-field-initializers -fno-math-errno -fopenmp-simd
                    -fvisibility-inlines-hidden $<$<BOOL:${TETRAZOOM_WERROR}>:-Werror>)
add_compile_definitions(TETRAZOOM_VERSION="${PROJECT_VERSION}" $<$<BOOL:${TETRAZOOM_PORTABLE}>:TETRAZOOM_PORTABLE>)
include(cmake/platform.cmake)
set(CMAKE_INSTALL_RPATH ${tetrazoom_origin}/../${CMAKE_INSTALL_LIBDIR})
if(TETRAZOOM_SANITIZE)
  add_compile_options(-g1 -fsanitize=${TETRAZOOM_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${TETRAZOOM_SANITIZE})
endif()
if(TETRAZOOM_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

find_package(PkgConfig REQUIRED)
pkg_check_modules(TETRAZOOM_CORE REQUIRED IMPORTED_TARGET libhwy tbb yaml-cpp libxxhash mpfr pangocairo pangoft2 librsvg-2.0 imagequant libpng
                  libavcodec libavformat libavutil libswresample)
# Debian has these two as libraries, and conda-forge only their headers.
function(tetrazoom_find target package header)
  add_library(${target} INTERFACE)
  pkg_check_modules(${target} QUIET IMPORTED_TARGET ${package})
  if(${target}_FOUND)
    target_link_libraries(${target} INTERFACE PkgConfig::${target})
  else()
    find_path(${target}_folder ${header} REQUIRED)
    target_include_directories(${target} SYSTEM INTERFACE ${${target}_folder})
  endif()
endfunction()
tetrazoom_find(tetrazoom_toml tomlplusplus toml++/toml.h)
tetrazoom_find(tetrazoom_http cpp-httplib httplib.h)
target_link_libraries(PkgConfig::TETRAZOOM_CORE INTERFACE tetrazoom_toml)
# Newer versions of its header call OpenSSL, and their package does not say so.
find_library(TETRAZOOM_CRYPTO crypto)
if(TETRAZOOM_CRYPTO AND tetrazoom_http_FOUND)
  target_link_libraries(tetrazoom_http INTERFACE ${TETRAZOOM_CRYPTO})
endif()

include(cmake/rooms.cmake)

# A room may include only what it names here, and only rooms above it in this list.
tetrazoom_room(support LIBRARIES crt_externs malloc nlohmann tbb xxhash)
tetrazoom_room(numeric USES support LIBRARIES hwy mpc mpfr xmmintrin)
tetrazoom_room(media USES numeric support LIBRARIES avif cairo hwy libav libimagequant librsvg libswresample OpenImageIO png)
tetrazoom_room(music USES media support LIBRARIES libav)
tetrazoom_room(palette COLD USES media support LIBRARIES toml)
tetrazoom_room(language USES numeric support LIBRARIES hwy)
tetrazoom_room(fractal USES language numeric support LIBRARIES hwy)
tetrazoom_room(analysis USES fractal language numeric support)
tetrazoom_room(shading USES fractal language numeric support LIBRARIES hwy)
tetrazoom_room(scene COLD USES fractal language media music numeric palette shading support LIBRARIES nlohmann yaml-cpp)
tetrazoom_room(timeline COLD USES numeric scene shading support)
tetrazoom_room(location COLD USES fractal language numeric palette scene support timeline LIBRARIES toml)
tetrazoom_room(field USES fractal numeric scene shading support timeline LIBRARIES hwy)
tetrazoom_room(paint USES field numeric palette scene shading support timeline LIBRARIES hwy)
tetrazoom_room(overlay USES analysis field fractal language media numeric paint palette scene support timeline
               LIBRARIES cairo fontconfig hb pango)
tetrazoom_room(pipeline COLD USES field location media overlay paint scene support LIBRARIES tbb)
tetrazoom_room(library COLD USES pipeline support)
tetrazoom_room(plan COLD USES analysis field fractal music paint scene support timeline)
tetrazoom_room(render_farm COLD FOLDER render_farm USES media overlay pipeline scene support LIBRARIES nlohmann)
tetrazoom_room(studio COLD FRONT USES field fractal language location media music overlay paint palette pipeline plan scene support timeline LIBRARIES httplib)
tetrazoom_room(cli COLD FRONT USES analysis field fractal language location media music numeric palette pipeline plan render_farm scene shading studio support
               LIBRARIES CLI)
tetrazoom_check_rooms()

# Vector code is written as such. Looking for more takes GCC a quarter of a kernel's compile time.
file(GLOB formulas src/fractal/kernels/*.cpp)
foreach(source IN LISTS formulas)
  get_source_file_property(is_kernel ${source} SKIP_UNITY_BUILD_INCLUSION)
  if(is_kernel)
    list(APPEND kernels ${source})
  endif()
endforeach()
# A lane has room for channels that nobody asked for, and those parts are never set.
set_source_files_properties(${kernels} PROPERTIES COMPILE_OPTIONS
  "-fno-tree-vectorize;-fno-tree-slp-vectorize;$<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>;$<$<CXX_COMPILER_ID:GNU>:-Wno-uninitialized>")
if(TETRAZOOM_FUZZ AND TETRAZOOM_SANITIZE)
  # The fuzzers only read files, and clang takes over ten minutes to instrument a kernel.
  set_source_files_properties(${kernels} PROPERTIES SKIP_PRECOMPILE_HEADERS ON COMPILE_OPTIONS
    "-O1;-g0;-fno-sanitize=all;-DHWY_COMPILE_ONLY_STATIC")
elseif(TETRAZOOM_SANITIZE MATCHES undefined)
  # These checks keep every pack in memory, and a kernel then takes many minutes to compile.
  set(lighter -O1 -g0 -DHWY_COMPILE_ONLY_STATIC -fno-sanitize=alignment,null,pointer-overflow,object-size,array-bounds)
  if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
    list(APPEND lighter -mllvm -asan-stack=0 -mllvm -asan-instrumentation-with-call-threshold=0)
  endif()
  set_source_files_properties(${kernels} PROPERTIES SKIP_PRECOMPILE_HEADERS ON COMPILE_OPTIONS "${lighter}")
endif()

add_library(tetrazoom_library SHARED ${tetrazoom_library_objects})
add_library(tetrazoom::tetrazoom ALIAS tetrazoom_library)
set_target_properties(tetrazoom_library PROPERTIES OUTPUT_NAME tetrazoom EXPORT_NAME tetrazoom
                      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_compile_features(tetrazoom_library PUBLIC cxx_std_20)
target_include_directories(tetrazoom_library
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(tetrazoom_library PRIVATE PkgConfig::TETRAZOOM_CORE mpc ${CMAKE_DL_LIBS})

# What the program, the tests and the benchmarks see: the library with its inner headers.
add_library(tetrazoom_inner INTERFACE)
target_include_directories(tetrazoom_inner INTERFACE src .)
target_link_libraries(tetrazoom_inner INTERFACE tetrazoom_library)

# Loading OpenImageIO takes 0.4 s, so it is a module that loads on first use. Debian's CMake target
# for it names a missing folder, hence the plain library names.
if(TETRAZOOM_IMAGES)
  pkg_check_modules(TETRAZOOM_AVIF REQUIRED IMPORTED_TARGET libavif)
  add_library(tetrazoom_images MODULE src/media/plugin/avif_output.cpp src/media/plugin/open_image_io.cpp)
  tetrazoom_unite(tetrazoom_images)
  set_target_properties(tetrazoom_images PROPERTIES OUTPUT_NAME tetrazoom-images)
  target_include_directories(tetrazoom_images PRIVATE src include)
  target_link_libraries(tetrazoom_images PRIVATE OpenImageIO OpenImageIO_Util PkgConfig::TETRAZOOM_AVIF)
  add_dependencies(tetrazoom_library tetrazoom_images)
endif()

include(cmake/embed_assets.cmake)
add_executable(tetrazoom ${tetrazoom_front_objects} ${PROJECT_BINARY_DIR}/studio_assets.cpp)
target_link_libraries(tetrazoom PRIVATE tetrazoom_inner tetrazoom_http)

# The one that the packages serve, and not one that comes earlier in the PATH.
find_program(Python_EXECUTABLE python3 HINTS ENV CMAKE_PREFIX_PATH /usr PATH_SUFFIXES bin NO_CMAKE_FIND_ROOT_PATH)
if(TETRAZOOM_PYTHON AND NOT TETRAZOOM_SANITIZE)
  add_subdirectory(python)
endif()

include(cmake/install.cmake)
if(TETRAZOOM_TESTS)
  enable_testing()
  add_subdirectory(bench)
  add_subdirectory(tests)
endif()
if(TETRAZOOM_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
