# Writes studio_assets.cpp, which holds the studio's page, and the gallery's scenes with their pictures.
file(GLOB assets CONFIGURE_DEPENDS src/studio/page/*)
file(GLOB_RECURSE gallery CONFIGURE_DEPENDS scenes/*.yaml)
# These need their sound beside them.
list(FILTER gallery EXCLUDE REGEX /scenes/music/)
foreach(scene IN LISTS gallery)
  cmake_path(GET scene STEM name)
  list(APPEND assets ${scene} ${PROJECT_SOURCE_DIR}/docs/images/${name}.jpg)
endforeach()

add_custom_command(OUTPUT studio_assets.cpp DEPENDS ${assets} ${CMAKE_CURRENT_LIST_DIR}/write_assets.cmake VERBATIM
  COMMAND ${CMAKE_COMMAND} "-DASSETS=${assets}" -DSOURCE=${PROJECT_SOURCE_DIR} -P ${CMAKE_CURRENT_LIST_DIR}/write_assets.cmake)
