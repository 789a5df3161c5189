# Defines emuvolt::compiled from the sources among the headers. emuvolt's own build calls it, and so does a user's
# find_package where no library was installed that suits their compiler.

# Sets `variable` to the folders of a library's headers, or to something false. It makes no target, since a parent
# project may still want to make one of that name.
function(emuvolt_find_headers variable package target header)
  if(TARGET ${target})
    set(${variable} $<TARGET_PROPERTY:${target},INTERFACE_INCLUDE_DIRECTORIES> PARENT_SCOPE)
  elseif(NOT CMAKE_DISABLE_FIND_PACKAGE_${package})
    find_path(EMUVOLT_${package}_HEADERS ${header})
    mark_as_advanced(EMUVOLT_${package}_HEADERS)
    set(${variable} ${EMUVOLT_${package}_HEADERS} PARENT_SCOPE)
  else()
    set(${variable} FALSE PARENT_SCOPE)
  endif()
endfunction()

# Lowers the optimisation of some units, in the build types that have much.
function(emuvolt_optimise_less folder level)
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC AND CMAKE_CXX_FLAGS_RELEASE MATCHES "-O3")
    list(TRANSFORM ARGN PREPEND ${folder}/)
    set_source_files_properties(${ARGN} PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:${level}>)
  endif()
endfunction()

function(emuvolt_add_compiled include_folder)
  # The solver comes first. Of the functions that several units have, a linker tends to keep the first.
  set(units block_solvers default_stepper runs other_steppers problems fits curves readers pictures)
  set(definitions EMUVOLT_COMPILED)
  set(headers "")

  emuvolt_find_headers(toml tomlplusplus tomlplusplus::tomlplusplus toml++/toml.h)
  if(toml)
    list(APPEND units cases fit_problems)
    list(APPEND headers ${toml})
  else()
    list(APPEND definitions EMUVOLT_COMPILED_WITHOUT_CASES)
  endif()

  emuvolt_find_headers(json nlohmann_json nlohmann_json::nlohmann_json nlohmann/json.hpp)
  emuvolt_find_headers(boost Boost Boost::headers boost/beast/zlib.hpp)
  if(json AND boost)
    list(APPEND units json)
    list(APPEND headers ${json} ${boost})
  else()
    list(APPEND definitions EMUVOLT_COMPILED_WITHOUT_JSON)
  endif()

  set(folder ${include_folder}/emuvolt/compiled)
  list(TRANSFORM units REPLACE "(.+)" "${folder}/\\1.cpp")
  add_library(emuvolt_compiled STATIC ${ARGN} ${units})
  add_library(emuvolt::compiled ALIAS emuvolt_compiled)
  set_target_properties(emuvolt_compiled PROPERTIES
    EXPORT_NAME compiled POSITION_INDEPENDENT_CODE ON VISIBILITY_INLINES_HIDDEN ON)
  target_link_libraries(emuvolt_compiled PUBLIC emuvolt::emuvolt)
  target_include_directories(emuvolt_compiled SYSTEM PRIVATE ${headers})
  # Eigen aligns its vectors by the compiler's flags. Under a name of its own here, none of its code is shared with a
  # program that has other flags.
  target_compile_definitions(emuvolt_compiled PUBLIC ${definitions} PRIVATE Eigen=EmuvoltEigen)
  target_compile_options(emuvolt_compiled PRIVATE $<$<CXX_COMPILER_ID:MSVC>:/bigobj> $<$<BOOL:${MINGW}>:-Wa,-mbig-obj>)

  if(EMUVOLT_ONE_UNIT)
    set_target_properties(emuvolt_compiled PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
    return()
  endif()
  # These spend their time on text, or wait for the solver.
  emuvolt_optimise_less(${folder} -O2 problems.cpp readers.cpp other_steppers.cpp)
  emuvolt_optimise_less(${folder} -O1 curves.cpp fits.cpp fit_problems.cpp cases.cpp pictures.cpp json.cpp)
endfunction()

# What a compiled library can be linked with.
function(emuvolt_toolchain variable)
  string(REGEX MATCHALL "-stdlib=[a-z+]+|-D_GLIBCXX_(DEBUG|USE_CXX11_ABI=0)" library "${CMAKE_CXX_FLAGS}")
  string(REGEX MATCH "^[0-9]+" version "${CMAKE_CXX_COMPILER_VERSION}")
  string(JOIN " " words ${CMAKE_SYSTEM_NAME} ${CMAKE_SYSTEM_PROCESSOR} ${CMAKE_SIZEOF_VOID_P} ${CMAKE_CXX_COMPILER_ID}
         ${version} ${library})
  set(${variable} "${words}" PARENT_SCOPE)
endfunction()
