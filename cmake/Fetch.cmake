# Downloads the headers of a library that is not installed, in the version that CI tests. None of the library's own
# build is run. For a mirror or a file, set EMUVOLT_<package>_URL; for another version, also EMUVOLT_<package>_SHA256.
include(FetchContent)
if(POLICY CMP0135)
  cmake_policy(SET CMP0135 NEW)
endif()

# `headers` and `licence` are paths inside the archive's top folder.
macro(emuvolt_pin package target headers licence url sha256)
  set(EMUVOLT_${package}_URL ${url} CACHE STRING "The archive of ${package}")
  set(EMUVOLT_${package}_SHA256 ${sha256} CACHE STRING "The checksum of that archive")
  set(emuvolt_${package}_target ${target})
  set(emuvolt_${package}_headers ${headers})
  set(emuvolt_${package}_licence ${licence})
endmacro()

emuvolt_pin(Eigen3 Eigen3::Eigen . COPYING.MPL2
  https://gitlab.com/libeigen/eigen/-/archive/3.4.0/eigen-3.4.0.tar.gz
  8586084f71f9bde545ee7fa6d00288b264a2b7ac3607b974e54d13e7162c1c72)
emuvolt_pin(tomlplusplus tomlplusplus::tomlplusplus include LICENSE
  https://github.com/marzer/tomlplusplus/archive/v3.3.0.tar.gz
  fc1a5eb410f3c67e90e5ad1264a1386d020067cfb01b633cc8c0441789aa6cf2)
emuvolt_pin(CLI11 CLI11::CLI11 include LICENSE
  https://github.com/CLIUtils/CLI11/archive/v2.1.2.tar.gz
  26291377e892ba0e5b4972cdfd4a2ab3bf53af8dac1f4ea8fe0d1376b625c8cb)
emuvolt_pin(nlohmann_json nlohmann_json::nlohmann_json include LICENSE.MIT
  https://github.com/nlohmann/json/releases/download/v3.11.2/json.tar.xz
  8c4b26bf4b422252e13f332bc5e388ec0ab5c3443d24399acb675e68278d341f)
emuvolt_pin(fmt fmt::fmt-header-only include LICENSE.rst
  https://github.com/fmtlib/fmt/archive/9.1.0.tar.gz
  5dea48d1fcddc3ec571ce2058e13910a0d4a6bab4cc09a809d8b1dd1c88ae6f2)
emuvolt_pin(Boost Boost::headers . LICENSE_1_0.txt
  https://archives.boost.io/release/1.74.0/source/boost_1_74_0.tar.bz2
  83bfc1507731a0906e387fc28b7ef5417d591429e51e788417fe9ff025e116b1)

# Defines the package's target, and sets EMUVOLT_<package>_LICENCE to the file of its licence.
function(emuvolt_fetch package)
  message(STATUS "${package} is not installed: fetching ${EMUVOLT_${package}_URL}")
  string(TOLOWER ${package} name)
  FetchContent_Declare(${name} URL ${EMUVOLT_${package}_URL} URL_HASH SHA256=${EMUVOLT_${package}_SHA256}
                       SOURCE_SUBDIR no-build)
  FetchContent_MakeAvailable(${name})

  set(target ${emuvolt_${package}_target})
  get_filename_component(headers ${${name}_SOURCE_DIR}/${emuvolt_${package}_headers} ABSOLUTE)
  add_library(${target} INTERFACE IMPORTED)
  target_include_directories(${target} INTERFACE ${headers})
  if(package STREQUAL "fmt")
    target_compile_definitions(${target} INTERFACE FMT_HEADER_ONLY=1)
  endif()
  set(EMUVOLT_${package}_LICENCE ${${name}_SOURCE_DIR}/${emuvolt_${package}_licence} PARENT_SCOPE)
endfunction()
