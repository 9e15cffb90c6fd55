find_package(GTest REQUIRED)
include(GoogleTest)

file(GLOB test_sources CONFIGURE_DEPENDS *.cpp */*_test.cpp)
add_executable(tetrazoom_tests ${test_sources} fuzz/targets.cpp)
target_include_directories(tetrazoom_tests PRIVATE .)
target_compile_definitions(tetrazoom_tests PRIVATE TETRAZOOM_SOURCE="${PROJECT_SOURCE_DIR}")
target_compile_options(tetrazoom_tests PRIVATE -O1)
target_link_libraries(tetrazoom_tests PRIVATE tetrazoom_inner GTest::gmock GTest::gtest_main hwy mpc mpfr)
target_precompile_headers(tetrazoom_tests PRIVATE <gmock/gmock.h> <complex> <filesystem> <random>)
gtest_discover_tests(tetrazoom_tests DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 300)

# These run the program as a user does, with Debian's own Python and its packages.
file(GLOB program_tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/program program/*_test.py)
foreach(file IN LISTS program_tests)
  string(REPLACE "_test.py" "" name ${file})
  add_test(NAME program.${name} COMMAND /usr/bin/python3 -B ${file} -v WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/program)
  set_tests_properties(program.${name} PROPERTIES ENVIRONMENT TETRAZOOM=$<TARGET_FILE:tetrazoom> TIMEOUT 900 SKIP_RETURN_CODE 77 COST 100)
endforeach()
