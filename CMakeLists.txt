cmake_minimum_required(VERSION 3.25)
project(tetrazoom VERSION 0.3.0 DESCRIPTION "Fractal videos from short YAML scenes" LANGUAGES CXX)

option(TETRAZOOM_TESTS "Build the tests and benchmarks" OFF)
option(TETRAZOOM_IMAGES "Build the module for image files, without which only PNG can be written" ON)
option(TETRAZOOM_PYTHON "Build the Python module, if Python and pybind11 are there" ON)
option(TETRAZOOM_WERROR "Treat warnings as errors" OFF)
option(TETRAZOOM_FUZZ "Build the libFuzzer targets (needs clang)" OFF)
option(TETRAZOOM_LINT "Write compile commands for scripts/lint, and not for building" OFF)
set(TETRAZOOM_SANITIZE "" CACHE STRING "Sanitizers, as for -fsanitize=")

include(GNUInstallDirs)
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_INSTALL_RPATH "$ORIGIN/../${CMAKE_INSTALL_LIBDIR}")

# Always optimised, whatever the build type: the kernels are a hundred times slower without it.
add_compile_options(-O2 -Wall -Wextra -Wshadow -Wno-missing-field-initializers -fno-math-errno -fopenmp-simd -fno-semantic-interposition
                    -fvisibility-inlines-hidden $<$<CXX_COMPILER_ID:GNU>:-fcx-limited-range> $<$<BOOL:${TETRAZOOM_WERROR}>:-Werror>)
add_compile_definitions(TETRAZOOM_VERSION="${PROJECT_VERSION}"
  "HWY_DISABLED_TARGETS=(~(HWY_AVX3|HWY_AVX2|HWY_NEON|HWY_EMU128|HWY_SCALAR))")
# Without this GCC copies packs of vectors through memory, and the kernels run at a quarter of their speed.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:--param=sra-max-scalarization-size-Ospeed=8192>)
# What it does copy would go in halves of vectors, which stall the next load.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  add_compile_options(-mmove-max=512 -mstore-max=512)
  # It would build each constant vector of integers anew from a register, in three instructions.
  add_compile_options(-mtune-ctrl=^inter_unit_moves_to_vec)
endif()
if(TETRAZOOM_SANITIZE)
  add_compile_options(-g1 -fsanitize=${TETRAZOOM_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${TETRAZOOM_SANITIZE})
endif()
if(TETRAZOOM_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

find_package(PkgConfig REQUIRED)
pkg_check_modules(TETRAZOOM_CORE REQUIRED IMPORTED_TARGET libhwy tbb yaml-cpp libxxhash mpfr pangocairo pangoft2 librsvg-2.0 imagequant libpng
                  libavcodec libavformat libavutil libswresample tomlplusplus)
pkg_check_modules(TETRAZOOM_HTTP REQUIRED IMPORTED_TARGET cpp-httplib)
# Newer versions of its header call OpenSSL, and their package does not say so.
find_library(TETRAZOOM_CRYPTO crypto)
if(TETRAZOOM_CRYPTO)
  target_link_libraries(PkgConfig::TETRAZOOM_HTTP INTERFACE ${TETRAZOOM_CRYPTO})
endif()

include(cmake/rooms.cmake)

# A room may include only what it names here, and only rooms above it in this list.
tetrazoom_room(support LIBRARIES nlohmann tbb xxhash)
tetrazoom_room(numeric USES support LIBRARIES hwy mpc mpfr xmmintrin)
tetrazoom_room(media USES numeric support LIBRARIES avif cairo hwy libav libimagequant librsvg libswresample OpenImageIO png)
tetrazoom_room(music USES media support LIBRARIES libav)
tetrazoom_room(palette USES media support LIBRARIES toml)
tetrazoom_room(language USES numeric support LIBRARIES hwy)
tetrazoom_room(fractal USES language numeric support LIBRARIES hwy)
tetrazoom_room(analysis USES fractal language numeric support)
tetrazoom_room(shading USES fractal language numeric support LIBRARIES hwy)
tetrazoom_room(scene USES fractal language media music numeric palette shading support LIBRARIES nlohmann yaml-cpp)
tetrazoom_room(location USES numeric palette scene support LIBRARIES toml)
tetrazoom_room(timeline USES numeric scene shading support)
tetrazoom_room(field USES fractal numeric scene shading support timeline LIBRARIES hwy)
tetrazoom_room(paint USES field numeric palette scene shading support timeline LIBRARIES hwy)
tetrazoom_room(overlay USES analysis field fractal language media numeric paint palette scene support timeline
               LIBRARIES cairo fontconfig hb pango)
tetrazoom_room(pipeline USES field location media overlay paint scene support LIBRARIES tbb)
tetrazoom_room(library USES pipeline support)
tetrazoom_room(plan USES analysis field fractal music paint scene support timeline)
tetrazoom_room(render_farm FOLDER render_farm USES media overlay pipeline scene support LIBRARIES nlohmann)
tetrazoom_room(studio FRONT USES field fractal language location media music overlay paint palette pipeline plan scene support timeline LIBRARIES httplib)
tetrazoom_room(cli FRONT USES analysis field fractal language location media music numeric palette pipeline plan render_farm scene shading studio support
               LIBRARIES CLI)
tetrazoom_check_rooms()

# Most rooms run once for a scene, and not for each sample. Optimising them would double the build's time.
# From GCC 13, -O2 implies the second flag, and the precompiled header serves only where it is the same.
include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-munroll-only-small-loops TETRAZOOM_HAS_UNROLL_FLAG)
foreach(room cli library render_farm location scene studio plan pipeline timeline palette)
  target_compile_options(tetrazoom_room_${room} PRIVATE -Og $<$<BOOL:${TETRAZOOM_HAS_UNROLL_FLAG}>:-munroll-only-small-loops>)
endforeach()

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
target_link_libraries(tetrazoom PRIVATE tetrazoom_inner PkgConfig::TETRAZOOM_HTTP)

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
