find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_core NB_SUPPRESS_WARNINGS binding/module.cpp)
target_link_libraries(_core PRIVATE emuvolt::compiled emuvolt_warnings)
# Another extension in the same process may hold another release of the library.
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  target_link_options(_core PRIVATE LINKER:--exclude-libs,ALL)
else()
  set_target_properties(emuvolt_compiled PROPERTIES CXX_VISIBILITY_PRESET hidden)
endif()

install(TARGETS _core LIBRARY DESTINATION emuvolt)
install(TARGETS emuvolt_cli RUNTIME DESTINATION ${SKBUILD_SCRIPTS_DIR})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/examples DESTINATION emuvolt)

# The wheel contains code of these libraries, so their licences travel with it.
function(install_licence name file)
  file(REAL_PATH "${file}" licence)
  if(NOT EXISTS "${licence}" OR IS_DIRECTORY "${licence}")
    message(WARNING "The licence of ${name} was not found. Add it to the wheel before you pass that on, "
                    "or set EMUVOLT_${name}_LICENCE to its file.")
    return()
  endif()
  install(FILES ${licence} DESTINATION emuvolt/licences RENAME ${name}.txt)
endfunction()

set(packages Eigen3 tomlplusplus CLI11 nlohmann_json fmt Boost)
set(debian_packages libeigen3-dev libtomlplusplus-dev libcli11-dev nlohmann-json3-dev libfmt-dev
                    libboost${Boost_VERSION_MAJOR}.${Boost_VERSION_MINOR}-dev)
foreach(package debian_package IN ZIP_LISTS packages debian_packages)
  if(DEFINED EMUVOLT_${package}_LICENCE)
    install_licence(${package} ${EMUVOLT_${package}_LICENCE})
  else()
    install_licence(${package} /usr/share/doc/${debian_package}/copyright)
  endif()
endforeach()

# Debian's notice for Eigen only points to this text.
if(NOT DEFINED EMUVOLT_Eigen3_LICENCE AND EXISTS /usr/share/common-licenses/MPL-2.0)
  install_licence(MPL-2.0 /usr/share/common-licenses/MPL-2.0)
endif()

if(NOT DEFINED EMUVOLT_nanobind_LICENCE)
  file(GLOB EMUVOLT_nanobind_LICENCE ${nanobind_DIR}/../../nanobind-*.dist-info/licenses/LICENSE)
endif()
install_licence(nanobind "${EMUVOLT_nanobind_LICENCE}")

# nanobind's copy of robin-map has its licence at the top of each header only.
file(READ ${nanobind_DIR}/../ext/robin_map/include/tsl/robin_map.h header)
string(FIND "${header}" "*/" end)
string(SUBSTRING "${header}" 0 ${end} notice)
string(REGEX REPLACE "(^/\\*\\*|\n) ?\\*? ?" "\n" notice "${notice}")
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/robin-map.txt "${notice}")
install_licence(robin-map ${CMAKE_CURRENT_BINARY_DIR}/robin-map.txt)
