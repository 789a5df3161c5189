option(EMUVOLT_FUZZ "Build the libFuzzer targets (clang only)" OFF)
if(NOT EMUVOLT_FUZZ)
  return()
endif()
if(NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  message(FATAL_ERROR "EMUVOLT_FUZZ needs clang")
endif()

add_custom_target(fuzzers)

# The test is a short seeded run. New inputs go to the first folder, so the seeds stay as they are.
function(emuvolt_add_fuzzer name seeds runs)
  set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
  add_executable(fuzz_${name} ${name}_fuzzer.cpp)
  target_compile_options(fuzz_${name} PRIVATE ${sanitizers})
  target_compile_definitions(fuzz_${name} PRIVATE _GLIBCXX_ASSERTIONS)
  target_link_options(fuzz_${name} PRIVATE ${sanitizers})
  target_link_libraries(fuzz_${name} PRIVATE emuvolt::emuvolt emuvolt_warnings)
  add_dependencies(fuzzers fuzz_${name})
  set(corpus ${CMAKE_CURRENT_BINARY_DIR}/${name}_corpus)
  file(MAKE_DIRECTORY ${corpus})
  add_test(NAME fuzz_${name}
    COMMAND fuzz_${name} -seed=1 -runs=${runs} -max_total_time=20 -max_len=4096 ${corpus} ${seeds})
  set_tests_properties(fuzz_${name} PROPERTIES LABELS fuzz)
endfunction()

# The fuzzers of measured files are guided by the coverage of the library's own unit.
set_property(SOURCE ${PROJECT_SOURCE_DIR}/include/emuvolt/compiled/readers.cpp TARGET_DIRECTORY emuvolt_compiled
             APPEND PROPERTY COMPILE_OPTIONS -fsanitize=fuzzer-no-link)
add_library(reader_fuzzing OBJECT reader_fuzzing.cpp)
target_compile_options(reader_fuzzing PRIVATE -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all)
target_compile_definitions(reader_fuzzing PRIVATE _GLIBCXX_ASSERTIONS)
target_link_libraries(reader_fuzzing PUBLIC test_support Boost::headers nlohmann_json::nlohmann_json)

emuvolt_add_fuzzer(measurement ${PROJECT_SOURCE_DIR}/tests/measured/files 3000)
target_link_libraries(fuzz_measurement PRIVATE reader_fuzzing)
foreach(parser mpr session zip sheet)
  emuvolt_add_fuzzer(${parser} ${CMAKE_CURRENT_SOURCE_DIR}/${parser}_seeds 2000)
  target_link_libraries(fuzz_${parser} PRIVATE reader_fuzzing)
endforeach()

emuvolt_add_fuzzer(quantity ${CMAKE_CURRENT_SOURCE_DIR}/quantity_seeds 20000)
emuvolt_add_fuzzer(equation ${CMAKE_CURRENT_SOURCE_DIR}/equation_seeds 50000)
