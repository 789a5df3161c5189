# One program for each example. This folder also builds on its own, against an installed emuvolt:
#   cmake -S examples -B build-examples -DCMAKE_BUILD_TYPE=Release && cmake --build build-examples
cmake_minimum_required(VERSION 3.21)
if(NOT TARGET emuvolt::emuvolt)
  project(emuvolt_examples LANGUAGES CXX)
  find_package(emuvolt 1 REQUIRED)
endif()

# Only the example that uses Odeint needs this.
find_package(Boost QUIET NO_MODULE)

add_custom_target(examples)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX /CMakeFiles/)
foreach(source IN LISTS sources)
  get_filename_component(name ${source} NAME_WE)
  add_executable(example_${name} ${source})
  target_link_libraries(example_${name} PRIVATE emuvolt::compiled $<TARGET_NAME_IF_EXISTS:Boost::headers>)
  add_dependencies(examples example_${name})
endforeach()
