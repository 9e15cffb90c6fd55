# What differs between systems, processors and compilers. src/support/platform.h has the same for the code.
include(CheckCXXCompilerFlag)

# A binary's own folder, in its search path.
if(APPLE)
  set(tetrazoom_origin @loader_path)
else()
  set(tetrazoom_origin $ORIGIN)
  add_compile_options(-fno-semantic-interposition)
endif()

if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64)$")
  # Every such processor has NEON, so there is nothing to choose. To choose, older Highways would compile for AES as well, which a
  # Raspberry Pi lacks; the second name stops that. A pack cannot hold SVE's vectors, whose size is unknown.
  add_compile_definitions(HWY_COMPILE_ONLY_STATIC TOOLCHAIN_MISS_SYS_AUXV_H "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128)")
  # It notes each function whose way of passing arguments has changed since GCC 9.
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-psabi>)
else()
  # Older processors get single numbers. With emulated vectors in their place, Clang takes five times as long over a kernel.
  add_compile_definitions(HWY_BROKEN_EMU128=1 "HWY_DISABLED_TARGETS=(~(HWY_AVX3|HWY_AVX2|HWY_SCALAR))")
endif()

check_cxx_compiler_flag(-fcx-limited-range TETRAZOOM_HAS_LIMITED_RANGE)
add_compile_options($<$<BOOL:${TETRAZOOM_HAS_LIMITED_RANGE}>:-fcx-limited-range>)
# Without this GCC copies packs of vectors through memory, and the kernels run at a quarter of their speed.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:--param=sra-max-scalarization-size-Ospeed=8192>)
# What it does copy would go in halves of vectors, which stall the next load.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  add_compile_options(-mmove-max=512 -mstore-max=512)
  # It would build each constant vector of integers anew from a register, in three instructions.
  add_compile_options(-mtune-ctrl=^inter_unit_moves_to_vec)
endif()
# Clang 19 finds fault with libstdc++ 12's own stable_sort.
add_compile_options($<$<CXX_COMPILER_ID:Clang>:-Wno-deprecated-declarations>)
