# A program of a user's. It finds an installed tetrazoom, or with -DTETRAZOOM_URL=… fetches it.
cmake_minimum_required(VERSION 3.25)
project(example LANGUAGES CXX)

if(TETRAZOOM_URL)
  include(FetchContent)
  FetchContent_Declare(tetrazoom GIT_REPOSITORY ${TETRAZOOM_URL} GIT_TAG main)
  FetchContent_MakeAvailable(tetrazoom)
else()
  find_package(tetrazoom 0.1 REQUIRED)
endif()

add_executable(example example.cpp)
target_link_libraries(example PRIVATE tetrazoom::tetrazoom)
