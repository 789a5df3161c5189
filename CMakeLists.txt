cmake_minimum_required(VERSION 3.21...3.25)

file(STRINGS include/emuvolt/version.hpp version_line REGEX "version = ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(emuvolt VERSION ${version} LANGUAGES CXX DESCRIPTION "Voltammetry in micro-emulsions")

option(EMUVOLT_BUILD_COMMAND "Build the emuvolt command" ${PROJECT_IS_TOP_LEVEL})
option(EMUVOLT_BUILD_PYTHON "Build the Python package; pip sets this" OFF)
option(EMUVOLT_FETCH_DEPENDENCIES "Download the libraries that are not installed; pip sets this" OFF)
option(EMUVOLT_ONE_UNIT "Compile emuvolt::compiled as one unit: less work in all, but on one core" OFF)
option(EMUVOLT_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
option(EMUVOLT_WARNINGS_AS_ERRORS "Fail on a warning in the command, tests and benchmarks" OFF)

# As part of another project, emuvolt leaves that project's settings alone and adds no tests to it.
set(EMUVOLT_TESTING OFF)
if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests, and offer the benchmarks" ON)
  set(EMUVOLT_TESTING ${BUILD_TESTING})
  set(CMAKE_CXX_EXTENSIONS OFF)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES AND NOT CMAKE_CXX_FLAGS MATCHES "(^| )-O")
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Release, Debug, RelWithDebInfo or MinSizeRel" FORCE)
  endif()
  include(cmake/Ccache.cmake)
endif()

set(needs_compiled OFF)
if(PROJECT_IS_TOP_LEVEL AND (EMUVOLT_BUILD_COMMAND OR EMUVOLT_TESTING))
  set(needs_compiled ON)
endif()
option(EMUVOLT_BUILD_COMPILED "Build and install emuvolt::compiled, even if nothing links it" ${needs_compiled})

include(cmake/Dependencies.cmake)

add_library(emuvolt INTERFACE)
add_library(emuvolt::emuvolt ALIAS emuvolt)
target_compile_features(emuvolt INTERFACE cxx_std_20)
target_include_directories(emuvolt INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(emuvolt INTERFACE Eigen3::Eigen Threads::Threads)
target_compile_options(emuvolt INTERFACE $<$<COMPILE_LANG_AND_ID:CXX,MSVC>:/utf-8>)

include(cmake/Compiled.cmake)
if(EMUVOLT_BUILD_COMPILED)
  emuvolt_add_compiled(${PROJECT_SOURCE_DIR}/include)
else()
  emuvolt_add_compiled(${PROJECT_SOURCE_DIR}/include EXCLUDE_FROM_ALL)
endif()

# For the project's own programs only: nothing of this reaches a consumer.
add_library(emuvolt_warnings INTERFACE)
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  target_compile_options(emuvolt_warnings INTERFACE -Wall -Wextra -Wpedantic
                                                    $<$<BOOL:${EMUVOLT_WARNINGS_AS_ERRORS}>:-Werror>)
endif()
# At -O3, g++ 12 falsely reports an overlapping copy inside std::string for "x" + std::string.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12\\.")
  target_compile_options(emuvolt_warnings INTERFACE -Wno-restrict)
endif()
# The solver needs more sections than a plain Windows object file has. MinGW's own libraries are linked in, so that a
# program runs where they are not installed.
if(MSVC)
  target_compile_options(emuvolt_warnings INTERFACE /bigobj)
elseif(MINGW)
  target_compile_options(emuvolt_warnings INTERFACE -Wa,-mbig-obj)
  target_link_options(emuvolt_warnings INTERFACE -static)
endif()

# For the programs that spend far longer compiling than running, since the library does their work.
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND CMAKE_CXX_FLAGS_RELEASE MATCHES "-O[1-3]")
  set(emuvolt_little_optimisation $<$<CONFIG:Release>:-Og>)
endif()

if(PROJECT_IS_TOP_LEVEL)
  target_compile_options(emuvolt_compiled PRIVATE $<TARGET_PROPERTY:emuvolt_warnings,INTERFACE_COMPILE_OPTIONS>)
endif()

if(EMUVOLT_BUILD_COMMAND OR EMUVOLT_BUILD_PYTHON OR EMUVOLT_TESTING)
  add_subdirectory(apps/cli)
endif()

if(EMUVOLT_BUILD_PYTHON)
  add_subdirectory(apps/python)
endif()

if(EMUVOLT_TESTING)
  enable_testing()
  add_subdirectory(tests)
  if(NOT CMAKE_CROSSCOMPILING)
    add_subdirectory(benchmarks EXCLUDE_FROM_ALL)
  endif()
endif()

if(EMUVOLT_INSTALL)
  include(cmake/Install.cmake)
endif()

if(PROJECT_IS_TOP_LEVEL AND NOT SKBUILD)
  add_subdirectory(examples EXCLUDE_FROM_ALL)
  include(cmake/Reference.cmake)
  include(cmake/Package.cmake)
endif()
