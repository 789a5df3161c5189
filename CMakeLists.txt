cmake_minimum_required(VERSION 3.21)

file(STRINGS include/emuvolt/version.hpp version_line REGEX "version = ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(emuvolt VERSION ${version} LANGUAGES CXX DESCRIPTION "Voltammetry in micro-emulsions")

find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(Threads REQUIRED)

add_library(emuvolt INTERFACE)
add_library(emuvolt::emuvolt ALIAS emuvolt)
target_compile_features(emuvolt INTERFACE cxx_std_20)
target_include_directories(emuvolt INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(emuvolt INTERFACE Eigen3::Eigen Threads::Threads)

add_library(emuvolt_warnings INTERFACE)
target_compile_options(emuvolt_warnings INTERFACE -Wall -Wextra -Wpedantic -Werror)

if(EXISTS ${PROJECT_SOURCE_DIR}/cli/CMakeLists.txt)
  add_subdirectory(cli)
endif()
enable_testing()
add_subdirectory(tests)
