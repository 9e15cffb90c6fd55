# Each folder of the source is a room: a target that names the rooms and libraries it may use.

# The standard headers that nearly every file needs are compiled once.
file(CONFIGURE OUTPUT standard_headers.cpp CONTENT "")
add_library(tetrazoom_standard OBJECT ${PROJECT_BINARY_DIR}/standard_headers.cpp)
set_target_properties(tetrazoom_standard PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_link_libraries(tetrazoom_standard PRIVATE PkgConfig::TETRAZOOM_CORE)
target_precompile_headers(tetrazoom_standard PRIVATE <algorithm> <array> <atomic> <chrono> <complex> <filesystem>
  <functional> <map> <memory> <mutex> <optional> <span> <string> <unordered_map> <variant> <vector>)

# A target's files are compiled and linted together, which takes half the time. Highway's include themselves.
function(tetrazoom_unite target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 16)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    file(STRINGS ${source} alone REGEX "foreach_target.h|CLI/CLI.hpp")
    if(alone)
      set_source_files_properties(${source} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    endif()
  endforeach()
endfunction()

# tetrazoom_room(NAME [FRONT] [FOLDER path] [USES room...] [LIBRARIES start-of-a-header's-name...])
# Its files are found by their folder. A FRONT goes into the program, and any other room into the library.
macro(tetrazoom_room name)
  cmake_parse_arguments(room FRONT FOLDER "USES;LIBRARIES" ${ARGN})
  if(NOT room_FOLDER)
    set(room_FOLDER src/${name})
  endif()
  file(GLOB_RECURSE room_sources CONFIGURE_DEPENDS ${room_FOLDER}/*.cpp)
  list(FILTER room_sources EXCLUDE REGEX "/${room_FOLDER}/plugin/")
  add_library(tetrazoom_room_${name} OBJECT ${room_sources})
  set_target_properties(tetrazoom_room_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_include_directories(tetrazoom_room_${name} PRIVATE src . include)
  target_link_libraries(tetrazoom_room_${name} PRIVATE PkgConfig::TETRAZOOM_CORE)
  target_precompile_headers(tetrazoom_room_${name} REUSE_FROM tetrazoom_standard)
  tetrazoom_unite(tetrazoom_room_${name})
  if(httplib IN_LIST room_LIBRARIES)
    target_link_libraries(tetrazoom_room_${name} PRIVATE PkgConfig::TETRAZOOM_HTTP)
  endif()
  foreach(used IN LISTS room_USES)
    if(NOT TARGET tetrazoom_room_${used})
      message(FATAL_ERROR "${name} uses ${used}, which is no room before it")
    endif()
  endforeach()
  if(room_FRONT)
    list(APPEND tetrazoom_front_objects $<TARGET_OBJECTS:tetrazoom_room_${name}>)
  else()
    list(APPEND tetrazoom_library_objects $<TARGET_OBJECTS:tetrazoom_room_${name}>)
  endif()
  string(APPEND tetrazoom_rooms "room(${name} ${room_FOLDER} \"${room_USES}\" \"${room_LIBRARIES}\")\n")
endmacro()

# Adds the target that fails on any other include.
function(tetrazoom_check_rooms)
  file(WRITE ${PROJECT_BINARY_DIR}/room_list.cmake "${tetrazoom_rooms}")
  add_custom_target(tetrazoom_rooms_check ALL VERBATIM COMMAND ${CMAKE_COMMAND} -DROOMS=${PROJECT_BINARY_DIR}/room_list.cmake
                    -DSOURCE=${PROJECT_SOURCE_DIR} -P ${PROJECT_SOURCE_DIR}/cmake/check_rooms.cmake)
endfunction()
