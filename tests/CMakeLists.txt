# The reference curves and their cases, for programs that may run in any folder.
add_library(test_support INTERFACE)
target_include_directories(test_support INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(test_support INTERFACE EMUVOLT_REFERENCE_DIR="${CMAKE_CURRENT_SOURCE_DIR}/reference")
target_link_libraries(test_support INTERFACE emuvolt::compiled emuvolt_warnings)

add_library(test_main OBJECT main.cpp)
target_include_directories(test_main PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(test_main
  PRIVATE EMUVOLT_SOURCE_DIR="${PROJECT_SOURCE_DIR}" INTERFACE EMUVOLT_REFERENCE_DIR="tests/reference")
target_link_libraries(test_main PUBLIC doctest::doctest emuvolt::compiled emuvolt_warnings)
target_compile_options(test_main PUBLIC ${emuvolt_little_optimisation})

# These compile the whole library again, so they are built on request and run with `ctest -C HeaderOnly`.
add_custom_target(header_only_tests)

set(EMUVOLT_SKIPPED_CASES "" CACHE STRING "Test cases to leave out, as doctest's patterns with commas between them")
if(EMUVOLT_SKIPPED_CASES)
  set(skipped_cases "--test-case-exclude=${EMUVOLT_SKIPPED_CASES}")
endif()

# One program from every *_test.cpp of the calling folder. They are compiled as one unit, because each unit spends
# seconds on Eigen, doctest and the standard library.
function(emuvolt_add_tests name)
  file(GLOB sources CONFIGURE_DEPENDS *_test.cpp)
  add_executable(${name}_tests ${sources})
  set_target_properties(${name}_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_link_libraries(${name}_tests PRIVATE test_main)
  add_test(NAME ${name} COMMAND ${name}_tests --test-suite-exclude=costly ${skipped_cases})
  set_property(GLOBAL APPEND PROPERTY emuvolt_test_programs ${name}_tests)
endfunction()

# For ThreadSanitizer: the batch tests without the rest of their area, which is slow to compile and has no threads.
add_executable(batch_tests EXCLUDE_FROM_ALL case/batch_test.cpp)
target_link_libraries(batch_tests PRIVATE test_main)

file(GLOB areas CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(area IN LISTS areas)
  get_filename_component(folder ${area} DIRECTORY)
  add_subdirectory(${folder})
endforeach()

# Tests run at the top of the checkout. With paths from there, ccache serves a checkout in any folder.
get_property(programs GLOBAL PROPERTY emuvolt_test_programs)
foreach(program IN LISTS programs)
  get_property(definitions TARGET ${program} PROPERTY COMPILE_DEFINITIONS)
  string(REPLACE "${PROJECT_SOURCE_DIR}/" "" definitions "${definitions}")
  set_property(TARGET ${program} PROPERTY COMPILE_DEFINITIONS "${definitions}")
endforeach()
