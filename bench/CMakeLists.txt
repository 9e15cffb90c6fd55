add_executable(tetrazoom_bench main.cpp harness.cpp kernel.cpp scalar.cpp video.cpp scaling.cpp stretches.cpp flicker.cpp quality.cpp depth.cpp python.cpp)
target_link_libraries(tetrazoom_bench PRIVATE tetrazoom_inner mpc mpfr)
tetrazoom_unite(tetrazoom_bench)
# Only the baseline gets every advantage of this processor.
set_source_files_properties(scalar.cpp PROPERTIES COMPILE_OPTIONS "-O3;$<$<NOT:$<BOOL:${CMAKE_CROSSCOMPILING}>>:-march=native>")
target_compile_definitions(tetrazoom_bench PRIVATE TETRAZOOM_SCENES="${PROJECT_SOURCE_DIR}/scenes"
                           TETRAZOOM_PYTHON_PROGRAM="${Python_EXECUTABLE}" TETRAZOOM_PYTHON_FOLDER="${PROJECT_BINARY_DIR}/python")
