# The installation, the CMake package and the Debian package.
include(CMakePackageConfigHelpers)

set(data ${CMAKE_INSTALL_DATADIR})
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/tetrazoom)
if(TETRAZOOM_IMAGES)
  install(TARGETS tetrazoom_images DESTINATION ${CMAKE_INSTALL_LIBDIR})
else()
  install(CODE [[message(FATAL_ERROR "This build lacks the image module. Run `scripts/run --version` first.")]])
endif()
install(TARGETS tetrazoom)
install(TARGETS tetrazoom_library EXPORT tetrazoom)
install(DIRECTORY include/ TYPE INCLUDE)
install(DIRECTORY scenes examples USE_SOURCE_PERMISSIONS DESTINATION ${data}/tetrazoom)
install(FILES docs/scene.schema.json DESTINATION ${data}/tetrazoom)
install(FILES README.md LICENSE NOTICE DESTINATION ${data}/doc/tetrazoom)
# Where Debian's tools look for them.
file(READ LICENSE license)
file(READ NOTICE notice)
file(CONFIGURE OUTPUT copyright CONTENT "@license@\n\n@notice@" @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/copyright DESTINATION ${data}/doc/tetrazoom)
install(DIRECTORY docs DESTINATION ${data}/doc/tetrazoom)
install(EXPORT tetrazoom NAMESPACE tetrazoom:: FILE tetrazoomConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(tetrazoomConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/tetrazoomConfigVersion.cmake DESTINATION ${package_folder})

if(NOT PROJECT_IS_TOP_LEVEL OR TETRAZOOM_SANITIZE)
  return()
endif()

# The program describes itself.
add_custom_command(TARGET tetrazoom POST_BUILD WORKING_DIRECTORY ${PROJECT_BINARY_DIR}
  COMMAND tetrazoom manual > tetrazoom.1
  COMMAND tetrazoom completion bash > tetrazoom.bash
  COMMAND tetrazoom completion fish > tetrazoom.fish)
install(FILES ${PROJECT_BINARY_DIR}/tetrazoom.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${PROJECT_BINARY_DIR}/tetrazoom.bash DESTINATION ${data}/bash-completion/completions RENAME tetrazoom)
install(FILES ${PROJECT_BINARY_DIR}/tetrazoom.fish DESTINATION ${data}/fish/vendor_completions.d)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The tetrazoom project")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Renders zooms into the tetration, exponential, Mandelbrot and Newton fractals,
at any depth, on one machine or a Slurm cluster, with an editor in the browser.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "fonts-dejavu-core, fonts-inter, fonts-texgyre-math")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "fonts-noto-color-emoji, fonts-droid-fallback, python3-numpy")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS slurm-client)
include(CPack)
